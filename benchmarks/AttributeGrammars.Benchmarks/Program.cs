using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Benchmarks;
using Benchmarks.Blocks;
using Benchmarks.TwoVisits;
using Benchmarks.Types;

if (args is ["--tables", .. var names])
{
    Tables.Print(names);
}
else
{
    BenchmarkSwitcher.FromTypes([typeof(TwoVisitWorkload), typeof(BlockWorkload), typeof(TypeWorkload)])
        .Run(args, DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault()));
}
