namespace Benchmarks.Parsing;

/// <summary>Parsers that read the same text into the same tree.</summary>
internal abstract class Contest
{
    /// <summary>How many items the text has: records, terms or commands.</summary>
    public int Size { get; private set; }

    public string Text { get; private set; } = "";

    /// <summary>The parsers by name, the baseline first.</summary>
    public virtual (string Name, Func<object> Parse)[] Parsers =>
        [(nameof(ByHand), ByHand), (nameof(Generated), Generated), (nameof(Parlot), Parlot)];

    public void Prepare(int size)
    {
        Size = size;
        Text = Write(new Random(1));
        Check(Parsers);
    }

    public void Check((string Name, Func<object> Parse)[] parsers)
    {
        var expected = Show(ByHand());
        foreach (var (name, _) in parsers.Where(parser => Show(parser.Parse()) != expected))
        {
            throw new InvalidOperationException($"{name} builds another tree.");
        }
    }

    public abstract object ByHand();

    public abstract object Generated();

    public abstract object Parlot();

    protected abstract string Write(Random random);

    /// <summary>Text that differs for different trees.</summary>
    protected abstract string Show(object tree);
}
