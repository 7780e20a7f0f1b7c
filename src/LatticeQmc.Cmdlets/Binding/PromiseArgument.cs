namespace LatticeQmc.Cmdlets;

/// <summary>The parameters that state a promise.</summary>
internal interface IPromiseParameters
{
    FunctionSpace? Space { get; }

    int? Smoothness { get; }

    object? ProjectionWeight { get; }
}

internal static class PromiseArgument
{
    /// <summary>What a command's parameters say. Each sequence is the parameter of its own name.</summary>
    public static Promise Of<TCommand>(TCommand command)
        where TCommand : LatticeCmdlet, IPromiseParameters => PromiseSequence.Fill(
            new() { Kind = command.Space, Smoothness = command.Smoothness },
            part => SequenceArgument.ToSequence(command, part.Name, typeof(TCommand).GetProperty(part.Name)!.GetValue(command)),
            ProjectionArgument.ToWeights(command.ProjectionWeight));
}
