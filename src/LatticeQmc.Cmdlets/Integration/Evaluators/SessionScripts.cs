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
        param([string] $Key, [string] $Install, [hashtable] $Plan, [string[]] $Unset, [hashtable] $Timeout)
        $version = [version]::new($PSVersionTable.PSVersion.Major, $PSVersionTable.PSVersion.Minor)
        if ($version -lt '7.0') { return @{ Version = "$version" } }
        if ($Timeout -and $version -lt '7.4') { return @{ VersionForLimit = "$version" } }
        $limit = $null
        if ($Timeout) {
            if (-not ($Timeout.Type -as [type])) { Add-Type $Timeout.Source -ErrorAction Stop }
            $limit = ($Timeout.Type -as [type])::new($Timeout.Limit, $null)
        }
        Set-Variable -Name $Key -Scope Global -Value (& ([scriptblock]::Create($Install)) $Plan), $limit, $null
        @{ Unset = @($Unset.Where{ -not (Test-Path -LiteralPath ($_ -replace '^variable:', 'variable:global:')) }) }
        """;

    /// <summary>
    /// The bytes are rows of Width numbers. Each row is a call, or with IsOneCall they are all one argument.
    /// Presented has the rows that hold integers or labels, and null for the others.
    /// </summary>
    public const string Evaluate = """
        param([string] $Key, [byte[]] $Bytes, [int] $Width, $Presented, [bool] $IsOneCall,
            [int] $Milliseconds, [long] $Message)
        # From its first output on, the batch can be stopped.
        'begun'
        $kept = (Get-Variable -Name $Key -Scope Global -ErrorAction Stop).Value
        $integrand, $limit, $null = $kept
        $arguments = [double[][]]::new($Bytes.Length / 8 / $Width)
        for ($at = 0; $at -lt $arguments.Length; $at++) {
            $arguments[$at] = [double[]]::new($Width)
            [System.Buffer]::BlockCopy($Bytes, 8 * $Width * $at, $arguments[$at], 0, 8 * $Width)
        }
        if ($null -ne $Presented) {
            $numbers, $arguments = $arguments, [object[]]::new($arguments.Length)
            for ($at = 0; $at -lt $arguments.Length; $at++) {
                $arguments[$at] = $null -eq $Presented[$at] ? $numbers[$at] : $Presented[$at].ToArray()
            }
        }
        if ($IsOneCall) { $arguments = , $arguments }

        $calls = [System.Collections.Generic.List[object]]::new()
        $serializer = [System.Management.Automation.PSSerializer]
        $kept[2] = $reply = @{ Calls = $calls; Escaped = $true; Message = $Message }
        $clock = [System.Diagnostics.Stopwatch]::StartNew()
        try {
            foreach ($point in $arguments) {
                # The inner loop catches a stray break or continue, which would otherwise skip a point.
                $outputs = $null
                do {
                    if ($limit) { $outputs = $limit.CallScript($integrand, $point) }
                    else { $outputs = $integrand.InvokeWithContext($null, [psvariable]::new('_', $point), (, $point)) }
                } while ($false)
                $reply.Expired = $limit -and $limit.HasExpired
                if ($null -eq $outputs) { return }

                # Anything but a double is written down at once, since the next call may fill the same record again.
                $isPlain = $outputs.Count -eq 1 -and $outputs[0] -is [double]
                $calls.Add($isPlain ? $outputs[0] : $serializer::Serialize($outputs, 2))
                if ($clock.ElapsedMilliseconds -ge $Milliseconds) { break }
            }
            $reply.Escaped = $false
        }
        catch { $reply.Failure = "$($_.Exception.InnerException.ErrorRecord ?? $_)" }
        finally { $reply }
        """;

    /// <summary>What <see cref="Evaluate"/> last had to say, for when the integrand has stopped it.</summary>
    public const string LastReply = "(Get-Variable -Name $args[0] -Scope Global -ErrorAction Stop).Value[2]";
}
