namespace AttributeGrammars.CompilerServices;

/// <summary>Reads a text from one checkpoint on, until the parser is as it was at the start of an old passage, and cuts it up.</summary>
internal sealed class PassageReader
{
    /// <summary>The scanner looks at the character where it stops, and at the other half of that.</summary>
    private const int LookAhead = 2;

    /// <summary>A checkpoint takes room for each frame, so a deep stack gets longer passages.</summary>
    private const int FramesPerToken = 4;

    private readonly ScannedText text;
    private readonly List<HookCall> hookCalls;
    private readonly ParseLog log;
    private readonly Repairer repairer;

    /// <summary>An edit reads a few passages and looks at all, which costs least if they are about as long as they are many.</summary>
    private readonly int usualLength;
    private readonly List<Cut> cuts = [];

    /// <summary>The highest index that has been scanned since the last cut.</summary>
    private int furthest;

    /// <param name="parser">The text and its grammar.</param>
    /// <param name="hookCalls">Where the parser notes the answers of hooks.</param>
    /// <param name="entry">The checkpoint, or null at the start of the text.</param>
    /// <param name="start">Its index.</param>
    public PassageReader(TableParser parser, List<HookCall> hookCalls, Checkpoint? entry, int start)
    {
        (text, this.hookCalls, usualLength) = (parser.Scanned, hookCalls, Math.Max((int)Math.Sqrt(parser.TextLength), 2));
        log = new ParseLog(parser.EngineTable, parser.Text, characters: 4 * usualLength);
        repairer = new Repairer(parser.EngineTable, log, parser);
        if (entry is not null)
        {
            repairer.Restore(entry, start);
        }

        AddCut(start, entry);
    }

    /// <summary>The passages up to the last of the boundaries that was found. Null if a repair needs steps before the checkpoint.</summary>
    public List<Passage>? Read(OldBoundaries boundaries)
    {
        var passages = CutUp(boundaries) ? cuts.Zip(cuts.Skip(1), Between).ToList() : null;
        log.Release();
        return passages;
    }

    private static SyntaxError[] CountedFrom(int start, List<SyntaxError> errors) =>
        errors.Count == 0 ? [] : [.. errors.Select(error => error with { Span = error.Span with { Start = error.Span.Start - start } })];

    private bool CutUp(OldBoundaries boundaries)
    {
        while (true)
        {
            var soonest = Math.Max(cuts[^1].Position + (usualLength / 2), log.Position + 1);
            var boundary = boundaries.FirstFrom(soonest) ?? int.MaxValue;
            var hasPaused = repairer.PausesAt(boundary - soonest <= usualLength ? boundary : soonest + (usualLength / 2));
            if (log.LacksSteps)
            {
                return false;
            }

            RemoveCutsLookedPast();
            if (!hasPaused)
            {
                // The last passage depends on there being no more text.
                furthest = text.Length;
                boundaries.FirstFrom(int.MaxValue);
                AddCut(text.Length, entry: null);
                return true;
            }

            var isAtBoundary = log.Position == boundaries.FirstFrom(log.Position);
            var isLongEnough = log.TokenCount - cuts[^1].Tokens >= log.Top / FramesPerToken;
            if (repairer.CanSave && (isAtBoundary || isLongEnough))
            {
                var checkpoint = repairer.Save();
                var isAsBefore = isAtBoundary && boundaries.BeginsWith(checkpoint);
                if (isAsBefore || isLongEnough)
                {
                    AddCut(log.Position, checkpoint);
                }

                if (isAsBefore)
                {
                    return true;
                }
            }
        }
    }

    /// <summary>Joins the passages that a repair has tied together.</summary>
    private void RemoveCutsLookedPast()
    {
        (var lookedBackTo, log.LookedBackTo) = (log.LookedBackTo, int.MaxValue);
        furthest = Math.Max(furthest, repairer.Recognizer.TakeFurthestScan());
        while (cuts.Count > 1 && cuts[^1].Tokens > lookedBackTo)
        {
            furthest = Math.Max(furthest, cuts[^1].Furthest);
            cuts.RemoveAt(cuts.Count - 1);
        }
    }

    private void AddCut(int position, Checkpoint? entry)
    {
        cuts.Add(new(position, entry, Math.Max(furthest, position))
        {
            Tokens = log.TokenCount,
            Reductions = log.ReductionCount,
            HookCalls = hookCalls.Count,
            Errors = repairer.Errors.Count,
            Ambiguities = repairer.Ambiguities.Count,
            Resumptions = repairer.Resumptions.Count,
        });
        furthest = 0;
    }

    private Passage Between(Cut from, Cut to)
    {
        var start = from.Position;
        var calls = hookCalls.GetRange(from.HookCalls, to.HookCalls - from.HookCalls);
        var resumptions = repairer.Resumptions.GetRange(from.Resumptions, to.Resumptions - from.Resumptions);
        return new Passage(text.Characters, start, to.Position - start)
        {
            Entry = from.Entry,
            Reach = to.Furthest + LookAhead - start,
            Tokens = TokensBetween(from, to),
            Reductions = ReductionsBetween(from, to),
            HookCalls = calls.Count == 0 ? [] : [.. calls.Distinct().Select(call => call with { Start = call.Start - start })],
            Errors = CountedFrom(start, repairer.Errors.GetRange(from.Errors, to.Errors - from.Errors)),
            Ambiguities = CountedFrom(start, repairer.Ambiguities.GetRange(from.Ambiguities, to.Ambiguities - from.Ambiguities)),
            Resumptions = resumptions.Count == 0 ? [] : [.. resumptions.Select(index => index - start)],
        };
    }

    private (int, int, int)[] TokensBetween(Cut from, Cut to)
    {
        var tokens = new (int, int, int)[to.Tokens - from.Tokens];
        for (var i = 0; i < tokens.Length; i++)
        {
            var token = log.Tokens[from.Tokens + i];
            tokens[i] = (token.Terminal, token.Start < 0 ? -1 : token.Start - from.Position, token.End - from.Position);
        }

        return tokens;
    }

    private (int, int)[] ReductionsBetween(Cut from, Cut to)
    {
        var reductions = new (int, int)[to.Reductions - from.Reductions];
        for (var i = 0; i < reductions.Length; i++)
        {
            var reduction = log.Reductions[from.Reductions + i];
            reductions[i] = (reduction.Rule, reduction.Tokens - from.Tokens);
        }

        return reductions;
    }

    /// <summary>A place between two passages, and how many of each thing there are before it.</summary>
    /// <param name="Position">Its index.</param>
    /// <param name="Entry">The checkpoint there.</param>
    /// <param name="Furthest">The highest index that was scanned for the passage before it.</param>
    private sealed record Cut(int Position, Checkpoint? Entry, int Furthest)
    {
        public int Tokens { get; init; }

        public int Reductions { get; init; }

        public int HookCalls { get; init; }

        public int Errors { get; init; }

        public int Ambiguities { get; init; }

        public int Resumptions { get; init; }
    }
}
