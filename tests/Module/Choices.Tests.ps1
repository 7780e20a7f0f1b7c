BeforeDiscovery {
    $module = Import-Module "$PSScriptRoot/../../LatticeQmc.psd1" -PassThru
    $choices = foreach ($command in $module.ExportedCmdlets.Values) {
        foreach ($parameter in $command.Parameters.Values) {
            $type = [Nullable]::GetUnderlyingType($parameter.ParameterType) ?? $parameter.ParameterType
            if ($type.IsEnum -and $type.Namespace -like 'LatticeQmc*') {
                @{ Command = $command.Name; Parameter = $parameter.Name; Names = $type.GetEnumNames() }
            }
        }
    }
}

BeforeAll { Import-Module "$PSScriptRoot/../../LatticeQmc.psd1" }

Describe 'A parameter with a fixed set of choices' {
    It 'refuses a list, and all else that is not one choice: <Command> -<Parameter>' -ForEach $choices {
        $several = $Names[1, 0], ($Names[1, 0] -join ','), ($Names[0, 1] -join ', ')
        foreach ($value in $several + 99, 0.6, $true, 'Neither') {
            $arguments = @{ $Parameter = $value }
            { & $Command @arguments } |
                Should -Throw "*'$Parameter'*is not one choice. Give just one of $($Names -join ', ')."
        }
    }

    It 'takes <Value> for Tent' -ForEach @(
        'tent', ' Tent ', 'Te', 1, '1' | ForEach-Object { @{ Value = $_ } }; @{ Value = @('Tent') }
    ) {
        (New-LatticeRule 7 1 1 | Get-LatticePoint -First 1 -Transform $Value).Transform | Should -Be 'Tent'
    }
}
