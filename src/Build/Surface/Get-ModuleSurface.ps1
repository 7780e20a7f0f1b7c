<#
.SYNOPSIS
Lists what scripts may rely on in the imported module, one fact a line, so that an addition never changes an old line.
#>
Set-StrictMode -Version Latest

$module = Get-Module LatticeQmc
$commands = $module.ExportedCmdlets.Values

foreach ($alias in $module.ExportedAliases.Values) { "$($alias.Definition) alias $($alias.Name)" }

foreach ($command in $commands) {
    $command.Name
    foreach ($output in $command.OutputType) { "$command emits $($output.Name)" }
    $common = [Management.Automation.Cmdlet]::CommonParameters
    foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn $common) {
        $name = "$command -$($parameter.Name)"
        $type = [Nullable]::GetUnderlyingType($parameter.ParameterType) ?? $parameter.ParameterType
        $name
        foreach ($alias in $parameter.Aliases) { "$name alias $alias" }
        if ($type.IsEnum) { foreach ($value in $type.GetEnumNames()) { "$name takes $value" } }
        foreach ($set in $parameter.Attributes | Where-Object { $_ -is [ValidateSet] }) {
            foreach ($value in $set.ValidValues) { "$name takes $value" }
        }
        foreach ($use in $parameter.ParameterSets.Values) {
            if ($use.Position -ge 0) { "$name position $($use.Position)" }
            if ($use.ValueFromPipeline) { "$name piped by value" }
            if ($use.ValueFromPipelineByPropertyName) { "$name piped by name" }
        }
    }
}

foreach ($type in $commands.OutputType.Type | Where-Object Namespace -Like 'LatticeQmc*') {
    foreach ($property in $type.GetProperties()) { "$type.$($property.Name)" }
    foreach ($member in Get-TypeData $type.FullName | ForEach-Object { $_.Members.Keys }) { "$type.$member" }
}
