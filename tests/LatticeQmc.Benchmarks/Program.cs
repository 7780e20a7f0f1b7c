using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using LatticeQmc.Benchmarks;

// black-box [seeds] [sets]: counts of evaluations, which need no timer.
if (args is ["black-box", .. string[] options])
{
    EvaluationCounts.Print(options);
    return;
}

// runs accuracy|cost [set] [seeds] [method] [sizes]: the errors and the costs of a run's answers.
if (args is ["runs", .. string[] runOptions])
{
    RunBenchmark.Print(runOptions);
    return;
}

// events [seeds] [sets or events]: the errors of small probabilities.
if (args is ["events", .. string[] eventOptions])
{
    EventErrors.Print(eventOptions);
    return;
}

// simulate name inputs: serves a simulator to the script that makes its reference figures.
if (args is ["simulate", string name, string inputCount])
{
    SimulatorPipe.Serve(name, int.Parse(inputCount, CultureInfo.InvariantCulture));
    return;
}

// In process, so that a run needs no second build.
IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
