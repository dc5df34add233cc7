using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Scanning;

/// <summary>The coarsest partition of the alphabet that tells some sets apart. A DFA has one column for each class.</summary>
internal sealed class CharClasses
{
    /// <summary>The characters that examples are written with, best first.</summary>
    private const string Readable = "1xaXA0bcdefghijklmnopqrstuvwyzBCDEFGHIJKLMNOPQRSTUVWYZ23456789";

    private const int FirstAfterSurrogates = 0xE000;

    private readonly Dictionary<CharSet, HashSet<int>> classesOfSet = [];
    private readonly int[] starts;
    private readonly int[] classes;

    public CharClasses(IEnumerable<CharSet> sets)
    {
        var distinct = sets.Distinct().ToList();
        starts =
        [
            .. distinct.SelectMany(set => set.Ranges).SelectMany(range => new[] { range.First, range.Last + 1 })
                .Append(0).Where(start => start < CharSet.AlphabetSize).Distinct().OrderBy(start => start),
        ];
        var holders = starts.Select(_ => new List<int>()).ToArray();
        for (var set = 0; set < distinct.Count; set++)
        {
            foreach (var run in RunsOf(distinct[set]))
            {
                holders[run].Add(set);
            }
        }

        var numbering = new Numbering<EquatableArray<int>>();
        classes = [.. holders.Select(holder => numbering.Of([.. holder]))];
        Count = numbering.Count;
        distinct.ForEach(set => classesOfSet[set] = [.. RunsOf(set).Select(run => classes[run])]);
    }

    public int Count { get; }

    /// <summary>The whole alphabet in order, as runs of one class.</summary>
    public IEnumerable<(int First, int Last, int Class)> Runs =>
        starts.Select((start, i) => (start, i + 1 < starts.Length ? starts[i + 1] - 1 : char.MaxValue, classes[i]));

    public int Of(char c)
    {
        var found = Array.BinarySearch(starts, (int)c);
        return classes[found >= 0 ? found : ~found - 1];
    }

    public HashSet<int> Of(CharSet set) => classesOfSet[set];

    /// <summary>One character of each class, the most readable first.</summary>
    public IEnumerable<char> Examples()
    {
        var printable = Enumerable.Range('!', '~' - '!' + 1).Append(' ');
        var others = starts.Append(FirstAfterSurrogates).Select(c => (char)c).OrderBy(char.IsSurrogate);
        var candidates = Readable.Concat(printable.Select(c => (char)c)).Concat(others);
        return candidates.GroupBy(Of).Select(group => group.First());
    }

    private IEnumerable<int> RunsOf(CharSet set)
    {
        foreach (var (first, last) in set.Ranges)
        {
            for (var run = Array.BinarySearch(starts, first); run < starts.Length && starts[run] <= last; run++)
            {
                yield return run;
            }
        }
    }
}
