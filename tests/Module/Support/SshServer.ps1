# An sshd on 127.0.0.1 with keys and settings of its own, which lets in the current user and serves only PowerShell.

. "$PSScriptRoot/../../../src/Build/Pwsh.ps1"
. "$PSScriptRoot/Platform.ps1"

# Returns the process, and the parameters that New-PSSession needs to reach it.
# A session with -Subsystem recorded copies all that it is sent to the file 'received'.
function Start-SshServer([string] $Folder) {
    foreach ($name in 'host', 'client') { ssh-keygen -q -t ed25519 -N '' -f (Join-Path $Folder $name) }

    $listener = [System.Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $port = $listener.LocalEndpoint.Port
    $listener.Stop()

    $pwsh = (Get-PwshCommand).ForEach{ "'$_'" } -join ' '
    $runtimeRoot = [IO.Path]::GetFullPath(
        (Join-Path ([System.Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory()) '../../..')
    )
    Set-Content -LiteralPath "$Folder/known_hosts" "[127.0.0.1]:$port $(Get-Content -LiteralPath "$Folder/host.pub")"
    Set-Content -LiteralPath "$Folder/sshd_config" @"
ListenAddress 127.0.0.1:$port
HostKey "$Folder/host"
AuthorizedKeysFile "$Folder/client.pub"
AuthenticationMethods publickey
AllowUsers $([Environment]::UserName)
DisableForwarding yes
PidFile none
StrictModes no
SetEnv POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off "DOTNET_ROOT=$runtimeRoot"
Subsystem powershell $pwsh -sshs -NoLogo -NoProfile
Subsystem recorded tee '$Folder/received' | $pwsh -sshs -NoLogo -NoProfile
"@

    # Run by root, sshd insists on this folder, which a machine without the service lacks.
    if ($IsLinux -and [Environment]::UserName -eq 'root') { $null = New-Item /run/sshd -ItemType Directory -Force }

    $log = Join-Path $Folder 'sshd.log'
    $start = [System.Diagnostics.ProcessStartInfo]::new(
        (Find-SshServer), [string[]] ('-D', '-f', "$Folder/sshd_config", '-E', $log)
    )

    # Should the tests be killed, the server must not hold their output open.
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $process = [System.Diagnostics.Process]::Start($start)
    $patience = [datetime]::UtcNow.AddSeconds(30)
    while ("$(Get-Content -LiteralPath $log -ErrorAction Ignore)" -notmatch 'Server listening') {
        if ($process.HasExited -or [datetime]::UtcNow -gt $patience) {
            $process.Kill()
            throw "sshd did not start: $(Get-Content -LiteralPath $log -ErrorAction Ignore)"
        }
        Start-Sleep -Milliseconds 20
    }

    @{
        Process    = $process
        Connection = @{
            HostName    = '127.0.0.1'
            Port        = $port
            UserName    = [Environment]::UserName
            KeyFilePath = "$Folder/client"
            Options     = @{
                UserKnownHostsFile    = "$Folder/known_hosts"
                StrictHostKeyChecking = 'yes'
                IdentitiesOnly        = 'yes'
                IdentityAgent         = 'none'
                BatchMode             = 'yes'
            }
        }
    }
}
