// Runs one command line in PowerShell 7.4 on .NET 8, the oldest host the module claims.
using System.Management.Automation;
using System.Management.Automation.Runspaces;

var state = InitialSessionState.CreateDefault();
if (OperatingSystem.IsWindows())
{
    state.ExecutionPolicy = Microsoft.PowerShell.ExecutionPolicy.RemoteSigned;
}

using var shell = PowerShell.Create(state);
foreach (PSObject line in shell.AddScript(args[0]).Invoke())
{
    Console.WriteLine(line);
}

foreach (ErrorRecord error in shell.Streams.Error)
{
    Console.Error.WriteLine(error);
}

return shell.Streams.Error.Count == 0 ? 0 : 1;
