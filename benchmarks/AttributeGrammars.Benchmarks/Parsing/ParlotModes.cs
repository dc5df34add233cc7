using Parlot.Fluent;

namespace Benchmarks.Parsing;

internal static class ParlotModes
{
    /// <summary>Parlot 1 compiles a parser at run time. Parlot 2 has no such step.</summary>
    public static Parser<T> AtItsFastest<T>(this Parser<T> parser) =>
#if PARLOT_1
        parser.Compile();
#else
        parser;
#endif
}
