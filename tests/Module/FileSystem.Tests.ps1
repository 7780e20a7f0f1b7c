# What the operating system does to the files that the module reads and writes.
BeforeDiscovery {
    . "$PSScriptRoot/Support/Platform.ps1"
    $writers = @(
        @{ Writer = 'Export-LatticeRule'; Ending = 'json' }
        @{ Writer = 'Export-LatticePoint'; Ending = 'csv' }
        @{ Writer = 'Export-LatticePoint'; Ending = 'npy' }
        @{ Writer = 'Export-LatticePlot'; Ending = 'svg' }
    )
}

BeforeAll {
    $manifest = Convert-Path "$PSScriptRoot/../../LatticeQmc.psd1"
    Import-Module $manifest
    . "$PSScriptRoot/Support/RuleHelpers.ps1"
    . "$PSScriptRoot/../../src/Build/Pwsh.ps1"
    $rule = New-LatticeRule 31 2 1
}

Describe '<Writer> to a .<Ending> file' -ForEach $writers {
    BeforeEach {
        $folder = New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory
        $path = (New-Item (Join-Path $folder "file.$Ending") -Value old).FullName
    }

    It 'keeps the mode of the file that it replaces' -Skip:(Test-Missing Unix 'its twin checks the access list') {
        (Get-Item $path).UnixFileMode = 'UserRead, UserWrite, GroupWrite, OtherWrite'
        $rule | & $Writer $path -WarningAction Ignore
        (Get-Item $path).UnixMode | Should -Be '-rw--w--w-'
        (Get-Item $path).Length | Should -BeGreaterThan 3
    }

    It 'keeps the access list of the file that it replaces' -Skip:(Test-Missing Windows) {
        function Get-AccessList {
            $security = [IO.FileSystemAclExtensions]::GetAccessControl([IO.FileInfo] $path)
            $security.GetAccessRules($true, $true, [Security.Principal.SecurityIdentifier]) |
                ForEach-Object { "$($_.IdentityReference) $($_.AccessControlType) $($_.FileSystemRights)" }
        }

        $usual = Get-AccessList
        Remove-Item $path
        $private = [Security.AccessControl.FileSecurity]::new()
        $user = [Security.Principal.WindowsIdentity]::GetCurrent().User
        $private.SetSecurityDescriptorSddlForm("D:P(A;;FA;;;$user)", 'Access')
        [IO.FileSystemAclExtensions]::Create($path, 'CreateNew', 'FullControl', 'None', 1, 'None', $private).Dispose()
        $before = Get-AccessList

        $rule | & $Writer $path -WarningAction Ignore

        $before | Should -Not -Be $usual
        Get-AccessList | Should -Be $before
        (Get-Item $path).Length | Should -BeGreaterThan 3
    }

    It 'says at once to close a file that is open' -Skip:(Test-Missing Windows 'Unix replaces an open file') {
        $held = [IO.File]::Open($path, 'Open', 'ReadWrite', 'ReadWrite')
        try { Assert-Refused { & { throw 'built' } | & $Writer $path } '*open in another program. Close it there*' }
        finally { $held.Dispose() }
        Get-Content $path | Should -Be old
    }

    It 'says to close a file that was opened meanwhile' -Skip:(Test-Missing Windows 'Unix replaces an open file') {
        $open = { $script:held = [IO.File]::Open($path, 'Open', 'Read', 'Read'); $rule }
        try { Assert-Refused { & $open | & $Writer $path } '*open in another program. Close it there*' }
        finally { $script:held.Dispose() }
        Get-ChildItem $folder -Force | Get-Content | Should -Be old
    }
}

Describe 'A text file' {
    It 'has only line feeds in <Name>' -ForEach @(
        @{ Writer = 'Export-LatticeRule'; Name = 'rule.json' }
        @{ Writer = 'Export-LatticeRule'; Name = 'rule.txt' }
        @{ Writer = 'Export-LatticePoint'; Name = 'points.csv' }
        @{ Writer = 'Export-LatticePlot'; Name = 'plot.svg' }
    ) {
        $text = $rule | & $Writer (Join-Path $TestDrive $Name) -PassThru | Get-Content -Raw
        $text | Should -Match '\n'
        $text | Should -Not -Match '\r'
    }
}

Describe 'A file that another program has locked' {
    It 'is named as such by every reader' {
        $path = ($rule | Export-LatticeRule (Join-Path $TestDrive 'locked.json') -PassThru).FullName
        $held = [IO.File]::Open($path, 'Open', 'ReadWrite', 'None')
        try {
            Assert-Refused { Import-LatticeRule $path } '-Path: *open in another program. Close it there*'
            Assert-Refused { New-LatticeRule 7 2 $path } '-DerivativeBound: *open in another program. Close it there*'
        }
        finally { $held.Dispose() }
    }
}

Describe 'A name that Windows does not allow' -Skip:(Test-Missing Windows) {
    BeforeAll { Push-Location (New-Item (Join-Path $TestDrive 'names') -ItemType Directory) }

    AfterAll { Pop-Location }

    It 'refuses <Name> wherever a file is named' -ForEach @(
        @{ Name = 'NUL'; Message = '*is the name of a device*Choose another name*' }
        @{ Name = 'con'; Message = '*is the name of a device*Choose another name*' }
        @{ Name = './COM1'; Message = '*is the name of a device*Choose another name*' }
        @{ Name = 'a|b.json'; Message = "*holds '|'*Choose a name without*" }
        @{ Name = 'a"b/c.json'; Message = "*holds '`"'*Choose a name without*" }
        @{ Name = './at 12:30.json'; Message = "*holds ':'*Choose a name without*" }
        @{ Name = "a`tb.json"; Message = '*holds a control character*Choose a name without*' }
    ) {
        foreach ($cmdlet in 'Export-LatticeRule', 'Export-LatticePoint', 'Export-LatticePlot') {
            Assert-Refused { $rule | & $cmdlet $Name } "-Path: $Message"
        }
        Assert-Refused { Import-LatticeRule -LiteralPath $Name } "-LiteralPath: $Message"
        Assert-Refused { $rule | Invoke-LatticeIntegration { 1 } -CheckpointPath $Name } "-CheckpointPath: $Message"
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }
}

Describe 'A limit on the size of files' -Skip:(Test-Missing RealUnix 'sh starts pwsh under ulimit') {
    BeforeAll {
        $folder = New-Item (Join-Path $TestDrive 'limited') -ItemType Directory
        $names = 'rule.json', 'rule.npy', 'points.csv', 'points.npy', 'plot.svg'
        $names | ForEach-Object { Set-Content (Join-Path $folder $_) old }
        $script = Join-Path $TestDrive 'limited.ps1'
        Set-Content $script {
            param([string] $Manifest, [string] $Folder)
            Import-Module $Manifest
            $rule = New-LatticeRule 101 2000 'j^-2'
            & {
                $rule | Export-LatticeRule "$Folder/rule.json"
                $rule | Export-LatticeRule "$Folder/rule.npy"
                $rule | Export-LatticePoint "$Folder/points.csv" -Seed 1
                $rule | Export-LatticePoint "$Folder/points.npy" -Seed 1
                $rule | Export-LatticePlot "$Folder/plot.svg"
            } 2>&1 | ForEach-Object { "$($_.FullyQualifiedErrorId)|$($_.TargetObject)|$_" }
        }

        # .NET does not start under so small a limit, unless it may keep its code out of a file.
        $limited = 'ulimit -f 4; DOTNET_EnableWriteXorExecute=0 exec "$@"'
        $lines = sh -c $limited sh (Get-PwshCommand) -NoProfile -File $script $manifest $folder
    }

    It 'gives an error record for <_>, and keeps the old file' -ForEach @(
        'rule.json', 'rule.npy', 'points.csv', 'points.npy', 'plot.svg'
    ) {
        $lines -like "WriteFailed,*|$folder/$_|-Path: *limit on the size of a file*ulimit -f*" | Should -HaveCount 1
        Get-Content (Join-Path $folder $_) | Should -Be old
    }

    It 'leaves no draft' {
        (Get-ChildItem $folder -Force).Name | Sort-Object | Should -Be ($names | Sort-Object)
    }
}
