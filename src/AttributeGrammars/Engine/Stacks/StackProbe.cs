namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Asks the stack whether it takes a terminal, by following the reductions without making them.
/// The table alone can't say: LALR(1) merges the lookaheads of states that differ only in their context.
/// </summary>
internal sealed class StackProbe(EngineTable table, ParseLog log) : IScanningStack
{
    /// <summary>A walk that goes far down is remembered once for every 16 frames, or each token of a long chain would repeat it.</summary>
    private const int SpacingBits = 4;

    private readonly List<int> pushed = [];
    private readonly List<Waypoint> passed = [];
    private Dictionary<Waypoint, Fit>? known;

    public int State => log.State;

    /// <summary>Whether an answer depended on a conflict, so that only the general parser can give it.</summary>
    public bool MetFork { get; set; }

    /// <summary>How many frames the walks have gone down, remembered or not.</summary>
    public long Steps { get; private set; }

    public bool Accepts(int terminal, int skip) => Follow(terminal, skip).Fits;

    /// <summary>Needed when the log has gone back, since other frames may then stand for the same tokens.</summary>
    public void Forget() => known = null;

    public Fit Follow(int terminal, int skip)
    {
        pushed.Clear();
        passed.Clear();
        var fit = Walk(terminal, skip);
        MetFork |= fit.Forks;
        Steps += Math.Max(log.Top - fit.Height, 0);
        for (var i = 1; i < passed.Count; i++)
        {
            (known ??= [])[passed[i]] = fit;
        }

        return fit;
    }

    private Fit Walk(int terminal, int skip)
    {
        // The stack is the log's up to the height, and then what is pushed. The gap belongs to the state after the last token.
        var (height, state, beforeGap) = (log.Top, log.State, log.State);
        while (true)
        {
            var (action, forks) = (table.ActionOf(state, terminal), table.ForksOf(state, terminal) is not null);
            if (forks || action >= EngineTable.Accept)
            {
                return new(forks || (action != 0 && table.AllowsGap(beforeGap, skip, terminal)), forks, state, height + pushed.Count);
            }

            var rule = table.Rules[~action];
            var (fromPushed, oldHeight) = (Math.Min(rule.Right.Length, pushed.Count), height);
            pushed.RemoveRange(pushed.Count - fromPushed, fromPushed);
            height -= rule.Right.Length - fromPushed;
            state = table.ActionOf(pushed.Count > 0 ? pushed[^1] : log.Stack[height].State, rule.Left);
            pushed.Add(state);
            beforeGap = pushed.Count == 1 && height < log.Top ? state : beforeGap;
            if (height >> SpacingBits != oldHeight >> SpacingBits && log.Stack[height].Tokens < log.TokenCount)
            {
                passed.Add(new(height, log.Stack[height], state, terminal, skip));
                if (known is not null && known.TryGetValue(passed[^1], out var fit))
                {
                    return fit;
                }
            }
        }
    }

    /// <summary>A frame that ends before the last token never comes back once it is popped, so it stands for all below it too.</summary>
    private readonly record struct Waypoint(int Height, Frame Below, int State, int Terminal, int Skip);
}

/// <param name="Fits">Whether the terminal is shifted, or may be.</param>
/// <param name="Forks">Whether the way leads through a conflict.</param>
/// <param name="State">The state that shifts it, or has the conflict.</param>
/// <param name="Height">The height of the stack then.</param>
internal readonly record struct Fit(bool Fits, bool Forks, int State, int Height);
