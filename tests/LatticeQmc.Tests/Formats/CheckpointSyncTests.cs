namespace LatticeQmc.Tests;

public class CheckpointSyncTests
{
    [Fact]
    public void A_write_is_flushed_though_no_other_follows()
    {
        using var flushes = new SemaphoreSlim(0);
        using var sync = new CheckpointSync(() => flushes.Release());
        for (int round = 0; round < 2; round++)
        {
            sync.NoteWrite();
            Assert.True(flushes.Wait(TimeSpan.FromMinutes(1)));
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    public void Closing_flushes_what_is_due(int writes, int expected)
    {
        int flushes = 0;
        using (var sync = new CheckpointSync(() => flushes++))
        {
            for (int write = 0; write < writes; write++)
            {
                sync.NoteWrite();
            }
        }

        Assert.Equal(expected, flushes);
    }

    [Fact]
    public void A_failed_flush_stops_the_next_write()
    {
        using var sync = new CheckpointSync(() => throw new IOException("full"));
        sync.NoteWrite();
        Assert.True(SpinWait.SpinUntil(() => Record.Exception(sync.NoteWrite) is IOException, TimeSpan.FromMinutes(1)));
    }
}
