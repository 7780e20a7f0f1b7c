namespace LatticeQmc.Cmdlets;

/// <summary>Does a command's ProcessRecord and EndProcessing for it.</summary>
internal interface IPipelineReader
{
    void Process();

    void End();
}
