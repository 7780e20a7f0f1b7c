using System.Management.Automation;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Asks one question of all that a command is given: of each run as it comes, and at the end of the one table that
/// the records and files make together.
/// </summary>
/// <param name="answer">Gives the objects to write.</param>
internal sealed class Question(
    InputCmdlet cmdlet,
    IQuestionParameters given,
    Func<Subject, Execution, IEnumerable<object>> answer) : IPipelineReader
{
    /// <summary>The parameter set of a command that can take a function instead.</summary>
    public const string Set = "Run";

    private readonly ResultTable _table = new(given.Path is null ? nameof(given.InputObject) : nameof(given.Path));
    private ModelInputs? _inputs;
    private bool _hasRun;

    // After one fault in the parameters or the table, the rest is not read.
    private bool _isSpoilt;

    /// <summary>Reads the parameters, before anything upstream has paid for a run.</summary>
    /// <param name="check">Refuses what is wrong with the question's own parameters.</param>
    public Question Begin(Action? check = null)
    {
        cmdlet.Require(() =>
        {
            check?.Invoke();
            _ = new OutputNames(given.Property, nameof(given.Property));
            _inputs = cmdlet.ReadInputs(ruleDimension: null);
        });
        return this;
    }

    public void Process()
    {
        PSObject?[] items = given.InputObject ?? (cmdlet.MyInvocation.ExpectingInput ? [null] : []);
        foreach (PSObject? item in items)
        {
            if (LatticeRunConverter.IsRun(item))
            {
                _hasRun = true;
                cmdlet.Attempt(item, () => Ask(Subject.Of(Chosen(LatticeRunConverter.Read(item!)), _inputs)));
            }
            else if (Argument.Unwrap(item) is LatticeRule)
            {
                Gather(item, () => throw NothingGiven("a rule holds no evaluations"));
            }
            else if (Argument.Unwrap(item) is FileInfo file)
            {
                Gather(item, () => AddFiles([file.FullName]));
            }
            else
            {
                Gather(item, () => _table.Add(RecordCells.Of(item)));
            }
        }
    }

    public void End()
    {
        if (given.Path is not null)
        {
            Gather(item: null, () => AddFiles(given.Path));
        }

        // An empty pipeline follows an error upstream, or a filter that nothing passed. Neither may look like success.
        if (!_isSpoilt && (_table.Count > 0 || !_hasRun))
        {
            cmdlet.Attempt(item: null, () => Ask(_table.Count > 0
                ? Subject.Of(_table, given.Property, _inputs, cmdlet.CreateExecution())
                : throw NothingGiven("no value is given")));
        }
    }

    private LatticeInputException NothingGiven(string problem)
    {
        string function = cmdlet is ModelCmdlet ? "a function to -Integrand, " : "";
        return new(_table.Parameter, $"{problem}.", $"Give {function}a run of Invoke-LatticeModel, or a table.");
    }

    private void Gather(PSObject? item, Action add) => _isSpoilt = _isSpoilt || !cmdlet.Attempt(item, add);

    private void AddFiles(string[] paths)
    {
        IEnumerable<string> inputs = Enumerable.Range(0, _inputs?.Count ?? 0).Select(input => _inputs!.NameOf(input));
        foreach (TextTable file in TableFiles.Read(cmdlet, paths, inputs.Concat(given.Property ?? [])))
        {
            _table.Add(file, cmdlet.CreateExecution());
        }
    }

    private RunData Chosen(LatticeRun run)
    {
        if (given.Property is null)
        {
            return run.Data;
        }

        int[] chosen = NameChoice.Among(run.Outputs, given.Property, nameof(given.Property), "output");
        return run.Data.With(
            Array.ConvertAll(chosen, output => run.Data.Header.Outputs[output]),
            Array.ConvertAll(chosen, output => run.Data.Values[output]));
    }

    private void Ask(Subject subject) =>
        cmdlet.WriteObject(answer(subject, cmdlet.CreateExecution()).ToArray(), enumerateCollection: true);
}
