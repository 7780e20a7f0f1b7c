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

// In process, so that a run needs no second build.
IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
