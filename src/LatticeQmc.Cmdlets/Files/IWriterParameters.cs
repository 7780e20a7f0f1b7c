using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The parameters of <see cref="WriterCmdlet"/>, which a cmdlet with another base class declares itself.
/// </summary>
internal interface IWriterParameters
{
    object? Path { get; }

    string? LiteralPath { get; }

    SwitchParameter Force { get; }

    SwitchParameter NoClobber { get; }

    SwitchParameter PassThru { get; }
}
