namespace AttributeGrammars.CompilerServices;

/// <summary>Finds the passages of a new text: keeps those of the old one that still hold, and reads the others again.</summary>
/// <param name="parser">The new text and its grammar.</param>
/// <param name="hooks">Its hooks.</param>
/// <param name="old">The passages of the old text.</param>
/// <param name="change">The edit.</param>
internal sealed class Rereading(TableParser parser, IHookRecorder hooks, PassageList old, TextChange change)
{
    /// <summary>What a passage that was read has in place of an old number.</summary>
    public const int IsNew = -1;

    private readonly List<Passage> passages = new(old.Count + 8);
    private readonly List<int> oldNumbers = new(old.Count + 8);

    /// <summary>Where the passages so far end.</summary>
    private int position;

    /// <summary>For each new passage, its number among the old ones.</summary>
    public List<int> OldNumbers => oldNumbers;

    /// <summary>How many tokens the passages that were read have.</summary>
    public int TokensRead { get; private set; }

    public PassageList Run()
    {
        var next = old.Count == 0 ? ReadFrom(entry: null, firstToKeep: 0) : 0;
        while (next < old.Count)
        {
            PrefetchAfter(next);
            if (StillHolds(next))
            {
                Add(old[next], next++);
            }
            else
            {
                next = ReadFrom(old[next].Entry, firstToKeep: next + 1);
            }
        }

        return new PassageList([.. passages]);
    }

    /// <summary>A passage leads to its calls, and those to the text. Each step has the time of a few passages to arrive.</summary>
    private void PrefetchAfter(int number)
    {
        const int Lead = 3;
        if (number + (3 * Lead) < old.Count)
        {
            Prefetch.Object(old[number + (3 * Lead)]);
            Prefetch.Object(old[number + (2 * Lead)].HookCalls);
            var start = position + old.StartOf(number + Lead) - old.StartOf(number);
            foreach (var call in old[number + Lead].HookCalls)
            {
                Prefetch.Characters(parser.Text, start + call.Start);
            }
        }
    }

    private bool StillHolds(int number)
    {
        var (passage, start) = (old[number], old.StartOf(number));
        if (change.Touches(start, start + passage.Reach))
        {
            return false;
        }

        // A hook may have looked anywhere.
        foreach (var call in passage.HookCalls)
        {
            if (!hooks.Confirms(call, position))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Gives the number of the old passage at which the parser is as it was.</summary>
    private int ReadFrom(Checkpoint? entry, int firstToKeep)
    {
        for (var goingBack = 1; ; goingBack *= 4)
        {
            var boundaries = new OldBoundaries(old, change, firstToKeep);
            if (new PassageReader(parser, hooks.Calls, entry, position).Read(boundaries) is { } read)
            {
                read.ForEach(passage => Add(passage, IsNew));
                TokensRead += read.Sum(static passage => passage.Tokens.Length);
                return boundaries.Number;
            }

            for (var i = 0; i < goingBack && passages.Count > 0; i++)
            {
                (entry, position) = (passages[^1].Entry, position - passages[^1].Extent.Index);
                passages.RemoveAt(passages.Count - 1);
                oldNumbers.RemoveAt(oldNumbers.Count - 1);
            }
        }
    }

    private void Add(Passage passage, int oldNumber)
    {
        passages.Add(passage);
        oldNumbers.Add(oldNumber);
        position += passage.Extent.Index;
    }
}
