using BenchmarkDotNet.Running;
using ParsingBenchmarks;

if (args is ["--interleaved", .. var names])
{
    Interleaved.Run(names);
}
else
{
    BenchmarkSwitcher.FromTypes([typeof(JsonParsing), typeof(ExpressionParsing), typeof(BlockParsing), typeof(Translating)]).Run(args);
}
