using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>The parameters that say what a question is asked of. <see cref="Question"/> acts on them.</summary>
internal interface IQuestionParameters
{
    PSObject?[]? InputObject { get; }

    string[]? Path { get; }

    string[]? Property { get; }
}
