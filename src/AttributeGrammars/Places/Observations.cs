namespace AttributeGrammars.CompilerServices;

/// <summary>Something that a rule saw, that is no attribute and that an edit may change: a span, or a node's parent.</summary>
internal abstract class Observation
{
    /// <summary>Why the rule runs again if it no longer holds, for a trace.</summary>
    public abstract string Change { get; }

    /// <summary>Whether the rule would see the same under the root that is linked now.</summary>
    public abstract bool Holds();
}

/// <summary>An evaluation, which remembers for its running rule what that has seen.</summary>
internal interface IObserver
{
    /// <summary>Any thread that the rule has started may call it.</summary>
    void Note(Observation observation);

    /// <summary>Comes before a rule asks for a parent, which the evaluation may not have linked yet.</summary>
    void LinkAll();
}

/// <summary>Carries observations to the evaluations whose rules are running.</summary>
internal static class Observations
{
    // It must follow a rule to a new stack, and to the threads that it starts.
    private static readonly AsyncLocal<Listening?> Innermost = new();

    /// <summary>Whether the caller is a rule of an incremental grammar.</summary>
    public static bool AreWanted => Innermost.Value is { IsOver: false };

    /// <summary>Whether the caller is one of an evaluation's rules, or has been called by one.</summary>
    public static bool Includes(IObserver observer)
    {
        var listening = Innermost.Value;
        while (listening is { IsOver: false } && listening.Observer != observer)
        {
            listening = listening.Outer;
        }

        return listening is { IsOver: false };
    }

    /// <summary>The evaluation whose rule is the caller.</summary>
    public static IObserver? Observer => Innermost.Value is { IsOver: false } listening ? listening.Observer : null;

    /// <summary>That one, and then those around it.</summary>
    public static IEnumerable<IObserver> Observers
    {
        get
        {
            for (var listening = Innermost.Value; listening is { IsOver: false }; listening = listening.Outer)
            {
                yield return listening.Observer;
            }
        }
    }

    /// <summary>Lasts until the result is disposed.</summary>
    /// <param name="observer">Who listens.</param>
    /// <param name="passesOn">False if it tells those around it by itself.</param>
    public static Listening Listen(IObserver observer, bool passesOn = true) =>
        Innermost.Value = new(observer, Innermost.Value) { PassesOn = passesOn };

    /// <summary>A rule that evaluates another tree depends on what the rules of that one see.</summary>
    public static void Note(Observation observation)
    {
        for (var listening = Innermost.Value; listening is { IsOver: false }; listening = listening.PassesOn ? listening.Outer : null)
        {
            listening.Observer.Note(observation);
        }
    }

    public static void LinkAll()
    {
        foreach (var observer in Observers)
        {
            observer.LinkAll();
        }
    }

    internal sealed class Listening(IObserver observer, Listening? outer) : IDisposable
    {
        public IObserver Observer => observer;

        public Listening? Outer => outer;

        public bool PassesOn { get; init; }

        /// <summary>A task that a rule has started may outlive it.</summary>
        public bool IsOver { get; private set; }

        public void Dispose() => (IsOver, Innermost.Value) = (true, outer);
    }
}

/// <summary>What <c>Tree.Parent</c> gave a rule.</summary>
internal sealed class ParentObservation(IIncrementalNode node, IIncrementalNode? parent) : Observation
{
    public override string Change => "a parent changed";

    public override bool Holds() => ReferenceEquals(Places.ParentOf(node), parent) && parent?.Place.Has(PlaceMarks.Invalidated) != true;
}
