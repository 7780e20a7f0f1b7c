namespace LatticeQmc.Cmdlets;

/// <summary>
/// What a remote session runs. Everything of the user's arrives as an argument, and never as part of this text.
/// </summary>
internal static class SessionScripts
{
    /// <summary>
    /// Keeps the integrand under a key, and says which of some variables the session lacks too. An older PowerShell
    /// must be able to parse this much, to say which version it is.
    /// </summary>
    public const string SetUp = """
        param([string] $Key, [string] $Install, [hashtable] $Plan, [string[]] $Unset)
        $version = $PSVersionTable.PSVersion
        if ($version.Major -lt 7) { return @{ Version = "$($version.Major).$($version.Minor)" } }
        Set-Variable -Name $Key -Scope Global -Value (& ([scriptblock]::Create($Install)) $Plan)
        @{ Unset = @($Unset | Where-Object { -not (Test-Path -LiteralPath ($_ -replace '^variable:', 'variable:global:')) }) }
        """;

    /// <summary>
    /// The bytes are rows of Width numbers. Each row is a call, or with IsOneCall they are all one argument.
    /// </summary>
    public const string Evaluate = """
        param([string] $Key, [byte[]] $Bytes, [int] $Width, [bool] $IsOneCall, [int] $Milliseconds)
        # From its first output on, the batch can be stopped.
        'begun'
        $integrand = Get-Variable -Name $Key -Scope Global -ValueOnly -ErrorAction Stop
        $arguments = [double[][]]::new($Bytes.Length / 8 / $Width)
        for ($at = 0; $at -lt $arguments.Length; $at++) {
            $arguments[$at] = [double[]]::new($Width)
            [System.Buffer]::BlockCopy($Bytes, 8 * $Width * $at, $arguments[$at], 0, 8 * $Width)
        }
        if ($IsOneCall) { $arguments = , $arguments }

        $calls = [System.Collections.Generic.List[object]]::new()
        $reply = @{ Calls = $calls; Escaped = $true }
        $clock = [System.Diagnostics.Stopwatch]::StartNew()
        try {
            foreach ($point in $arguments) {
                # The inner loop catches a stray break or continue, which would otherwise skip a point.
                $outputs = $null
                do { $outputs = $integrand.InvokeWithContext($null, [psvariable]::new('_', $point), (, $point)) } while ($false)
                if ($null -eq $outputs) { return }

                # Anything but a double is written down at once, since the next call may fill the same record again.
                $isPlain = $outputs.Count -eq 1 -and $outputs[0] -is [double]
                $calls.Add($isPlain ? $outputs[0] : [System.Management.Automation.PSSerializer]::Serialize($outputs, 2))
                if ($clock.ElapsedMilliseconds -ge $Milliseconds) { break }
            }
            $reply.Escaped = $false
        }
        catch { $reply.Failure = "$($_.Exception.InnerException.ErrorRecord ?? $_)" }
        finally { $reply }
        """;
}
