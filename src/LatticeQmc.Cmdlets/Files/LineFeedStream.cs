namespace LatticeQmc.Cmdlets;

/// <summary>Drops the carriage returns of UTF-8 text, for a library that ends its lines as the platform does.</summary>
internal sealed class LineFeedStream(Stream target) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        ReadOnlySpan<byte> rest = buffer.AsSpan(offset, count);
        while (rest.IndexOf((byte)'\r') is int end and >= 0)
        {
            target.Write(rest[..end]);
            rest = rest[(end + 1)..];
        }

        target.Write(rest);
    }

    public override void Flush() => target.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
