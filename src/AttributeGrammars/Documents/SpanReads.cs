namespace AttributeGrammars.CompilerServices;

/// <summary>Finds out whether constructors read the spans of their children, which a document only places afterwards.</summary>
internal sealed class SpanReads : IObserver
{
    private bool hasAny;

    /// <summary>What a function gives, or null if it has read a span. What it then throws doesn't count either.</summary>
    public static T? UnlessAny<T>(Func<T> build)
        where T : class
    {
        var reads = new SpanReads();
        using var listening = Observations.Listen(reads);
        try
        {
            var result = build();
            return reads.hasAny ? null : result;
        }
        catch (Exception exception) when (reads.hasAny && exception is not OutOfMemoryException)
        {
            return null;
        }
    }

    public void Note(Observation observation) => hasAny = true;

    public void LinkAll()
    {
    }
}
