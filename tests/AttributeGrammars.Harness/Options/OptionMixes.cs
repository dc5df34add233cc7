using System.Numerics;

namespace AttributeGrammars.Tests.Harness;

/// <summary>Combines the options of <c>[Grammar]</c> so that a few grammars have every pair of them.</summary>
public static class OptionMixes
{
    /// <summary>These are values of one option.</summary>
    private const OptionSet BothParsers = OptionSet.LL1 | OptionSet.Glr;

    private static readonly (OptionSet Setting, string Text)[] Spellings =
    [
        (OptionSet.OnDemand, "Evaluation = Evaluation.OnDemand"),
        (OptionSet.Parallel, "Parallel = true"),
        (OptionSet.Incremental, "Incremental = true"),
        (OptionSet.Extensible, "Extensible = true"),
        (OptionSet.Trace, "Trace = true"),
        (OptionSet.Json, "Json = true"),
        (OptionSet.Limits, "Require = GrammarClass.NonCircular, MaxExpansionDepth = 1, MaxExpansionNodes = 1"),
        (OptionSet.Limits, "MaxCallDepth = 1, MaxIterations = 1"),
        (OptionSet.LL1, "Parser = ParserKind.LL1"),
        (OptionSet.Glr, "Parser = ParserKind.Glr"),
        (OptionSet.Contextual, "Scanning = ScanningMode.Contextual"),
        (OptionSet.Reserved, "Reserved = [\"goto\"]"),
        (OptionSet.Indentation, "Indentation = true"),
        (OptionSet.Recover, "Recover = true"),
        (OptionSet.IgnoreCase, "IgnoreCase = true"),
        (OptionSet.Skip, @"Skip = @""[\s~]+"""),
        (OptionSet.Print, "Print = true"),
    ];

    public static OptionSet All { get; } = Enum.GetValues<OptionSet>().Aggregate((some, next) => some | next);

    /// <summary>The pairs that are ATG0030.</summary>
    public static IReadOnlyList<OptionSet> Refused { get; } =
    [
        OptionSet.Parallel | OptionSet.OnDemand,
        OptionSet.Parallel | OptionSet.Incremental,
        OptionSet.Extensible | OptionSet.Parallel,
        OptionSet.Extensible | OptionSet.Incremental,
        OptionSet.LL1 | OptionSet.Incremental,
        OptionSet.LL1 | OptionSet.Contextual,
        OptionSet.LL1 | OptionSet.Reserved,
        OptionSet.LL1 | OptionSet.Indentation,
        OptionSet.LL1 | OptionSet.Recover,
    ];

    /// <summary>The arguments of <c>[Grammar]</c>.</summary>
    public static string Arguments(this OptionSet mix) =>
        string.Join(", ", Spellings.Where(spelling => mix.HasFlag(spelling.Setting)).Select(spelling => spelling.Text));

    /// <summary>Each of a mix's settings alone.</summary>
    public static IEnumerable<OptionSet> Members(this OptionSet mix) =>
        Enum.GetValues<OptionSet>().Where(setting => setting != OptionSet.None && mix.HasFlag(setting));

    /// <summary>A few mixes in which any two of some settings are on and off in all four ways, apart from those that are refused.</summary>
    public static List<OptionSet> WithEveryPairOf(OptionSet varied)
    {
        var candidates = AllowedMixes(varied).ConvertAll(mix => (Mix: mix, States: StatesOf(mix, varied)));

        // For each state, those that some candidate has beside it, and no chosen mix has yet.
        var unmet = new ulong[64];
        foreach (var (_, states) in candidates)
        {
            Bits(states).ForEach(state => unmet[state] |= states);
        }

        List<OptionSet> chosen = [];
        while (unmet.Any(others => others != 0))
        {
            var (mix, states) = candidates.MaxBy(candidate => NewPairs(candidate.States));
            Bits(states).ForEach(state => unmet[state] &= ~states);
            chosen.Add(mix);
        }

        return chosen;

        int NewPairs(ulong states) => Bits(states).Sum(state => BitOperations.PopCount(unmet[state] & states));
    }

    private static List<OptionSet> AllowedMixes(OptionSet varied)
    {
        List<OptionSet> mixes = [OptionSet.None];
        foreach (var setting in varied.Members())
        {
            mixes.AddRange([.. mixes.Select(mix => mix | setting).Where(IsAllowed)]);
        }

        return mixes;
    }

    private static bool IsAllowed(OptionSet mix) => !Refused.Append(BothParsers).Any(pair => mix.HasFlag(pair));

    /// <summary>A state is that a setting is on, in the low half, or off, in the high half.</summary>
    private static ulong StatesOf(OptionSet mix, OptionSet varied) => (uint)mix | ((ulong)(uint)(varied & ~mix) << 32);

    private static List<int> Bits(ulong word)
    {
        List<int> bits = [];
        for (; word != 0; word &= word - 1)
        {
            bits.Add(BitOperations.TrailingZeroCount(word));
        }

        return bits;
    }
}
