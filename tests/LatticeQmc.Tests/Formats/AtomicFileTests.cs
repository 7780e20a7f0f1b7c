namespace LatticeQmc.Tests.Formats;

public sealed class AtomicFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;
    private readonly string _path;

    public AtomicFileTests() => File.WriteAllText(_path = Path.Join(_folder, "rule.json"), "old");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void The_old_file_stands_until_the_new_one_is_complete()
    {
        AtomicFile.Write(_path, stream =>
        {
            using var writer = new StreamWriter(stream) { AutoFlush = true };
            writer.Write("new");
            Assert.Equal("old", File.ReadAllText(_path));
        });
        AssertOnlyFileHolds("new");
    }

    [Fact]
    public void A_failure_leaves_the_old_file_and_no_draft()
    {
        Assert.Throws<OperationCanceledException>(() => AtomicFile.Write(_path, stream =>
        {
            stream.Write(new byte[1 << 20]);
            throw new OperationCanceledException();
        }));
        AssertOnlyFileHolds("old");
    }

    [Fact]
    public void A_file_that_appears_meanwhile_is_not_overwritten_against_orders()
    {
        File.Delete(_path);
        Assert.Throws<IOException>(
            () => AtomicFile.Write(_path, _ => File.WriteAllText(_path, "theirs"), overwrite: false));
        AssertOnlyFileHolds("theirs");
    }

    private void AssertOnlyFileHolds(string text)
    {
        Assert.Equal([_path], Directory.GetFileSystemEntries(_folder));
        Assert.Equal(text, File.ReadAllText(_path));
    }
}
