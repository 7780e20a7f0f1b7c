# Values that a checkpoint must compare by their content. Make builds $value from a gain, and Read finds it again.

$contents = @(
    @{ Name = 'XML'; Make = { [xml] "<model gain='$_'/>" }; Read = { [double] $value.model.gain * $_[0] } }
    @{
        Name = 'an XML element in a table'
        Make = { @{ Node = [Xml.Linq.XElement]::Parse("<gain>$_</gain>") } }
        Read = { [double] $value.Node.Value * $_[0] }
    }
    @{
        Name = 'a DataTable'
        Make = { $t = [Data.DataTable]::new(); $null = $t.Columns.Add('gain', [double]), $t.Rows.Add($_); , $t }
        Read = { $value.Rows[0].gain * $_[0] }
    }
    @{ Name = 'a measurement'; Make = { $_, $_ | Measure-Object -Average }; Read = { $value.Average * $_[0] } }
    @{ Name = 'a group'; Make = { $_, $_ | Group-Object }; Read = { $value.Group[0] * $_[0] } }
    @{ Name = 'a match'; Make = { [regex]::Match("g=$_", '\d') }; Read = { [double] $value.Value * $_[0] } }
    @{ Name = 'a queue'; Make = { , [Collections.Queue]::new(@($_)) }; Read = { $value.Peek() * $_[0] } }
    @{ Name = 'an entry'; Make = { @{ gain = $_ }.GetEnumerator() }; Read = { $value.Value * $_[0] } }
    @{ Name = 'a version'; Make = { [version] "$_.0" }; Read = { $value.Major * $_[0] } }
    @{
        Name = 'a JSON node'
        Make = { [Text.Json.JsonDocument]::Parse("$_").RootElement }
        Read = { $value.GetDouble() * $_[0] }
    }
    @{
        Name = 'an object from a job'
        Make = {
            $serializer = [Management.Automation.PSSerializer]
            $serializer::Deserialize($serializer::Serialize(($_ | Measure-Object -Sum)))
        }
        Read = { $value.Sum * $_[0] }
    }
    @{
        Name = 'a script method'
        Make = { [pscustomobject]@{} | Add-Member ScriptMethod Gain ([scriptblock]::Create("$_")) -PassThru }
        Read = { $value.Gain() * $_[0] }
    }
    @{
        Name = 'a member added to a table'
        Make = { @{} | Add-Member NoteProperty Gain $_ -PassThru }
        Read = { $value.Gain * $_[0] }
    }
    @{
        Name = 'the order of a table'
        Make = { $_ -eq 1 ? [ordered]@{ a = 1; b = 5 } : [ordered]@{ b = 5; a = 1 } }
        Read = { @($value.Values)[0] * $_[0] }
    }
    @{
        Name = 'a variable of a script block in a list'
        Make = { $gain = $_; , [Collections.Generic.List[object]] @({ $gain }.GetNewClosure()) }
        Read = { (& $value[0]) * $_[0] }
    }
    @{ Name = 'a default of its own name'; Make = { $_ }; Read = { param($x, $value = $value) $value * $x[0] } }
    @{
        Name = 'the method of a class'
        Make = { & ([scriptblock]::Create("class Gain { [double] Get() { return $_ } }; [Gain]::new()")) }
        Read = { $value.Get() * $_[0] }
    }
)
