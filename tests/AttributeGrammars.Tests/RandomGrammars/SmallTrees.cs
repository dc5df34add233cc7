namespace AttributeGrammars.Tests.RandomGrammars;

/// <summary>Enumerates a grammar's trees by size. Where a production has too many of one size, a random part stands for them.</summary>
internal sealed class SmallTrees(Sketch sketch, Dice dice)
{
    private const int MostOfOneKind = 16;

    private readonly Dictionary<(TypeSketch, int), List<Shape>> known = [];

    public List<Shape> UpTo(int size) =>
        [.. Enumerable.Range(1, size).SelectMany(exactly => sketch.Productions.SelectMany(production => Of(production, exactly)))];

    /// <summary>A random tree as a user would build it: a computed child is what its rule builds.</summary>
    public static Shape Grow(Sketch sketch, TypeSketch type, int depth, Dice dice)
    {
        var productions = sketch.ProductionsOf(type).ToList();
        var production = depth <= 0 ? productions[0] : dice.Pick(productions.Concat(productions.Skip(1)));
        return new(production, [.. production.Children.Select(child => child.IsComputed ? child.Built : Trees(child))]);

        Shape[] Trees(ChildSketch child) => [.. Enumerable.Range(0, Count(child)).Select(_ => Grow(sketch, child.Type, depth - 1, dice))];

        int Count(ChildSketch child) => child.Arity == Arity.One ? 1 : dice.Between(0, child.Arity == Arity.Optional ? 1 : 3);
    }

    /// <summary>Reads a tree as messages write it.</summary>
    public static Shape Parse(Sketch sketch, string text)
    {
        var tokens = new Queue<string>(text.Replace("K = ", "").Replace("[", " [ ").Replace("]", " ] ").Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries));
        return Node();

        Shape Node()
        {
            var name = tokens.Dequeue().Replace("Heir", "");
            var production = sketch.Productions.Single(type => type.Name == name);
            return new(production, [.. production.Children.Select(_ => Child())]);
        }

        Shape[] Child()
        {
            if (tokens.Peek() is not ("[" or "null"))
            {
                return [Node()];
            }

            List<Shape> elements = [];
            for (var isList = tokens.Dequeue() == "["; isList; isList = tokens.Peek() != "]" || tokens.Dequeue() != "]")
            {
                elements.AddRange(tokens.Peek() == "]" ? [] : [Node()]);
            }

            return [.. elements];
        }
    }

    private List<Shape> Of(TypeSketch production, int size)
    {
        if (!known.TryGetValue((production, size), out var trees))
        {
            known[(production, size)] = trees = Some(Fill([.. production.Children], size - 1).Select(children => new Shape(production, children)));
        }

        return trees;
    }

    private List<Shape[][]> Fill(ChildSketch[] children, int size) => children is not [var first, .. var others] ? size == 0 ? [[]] : [] : Some(
        from own in Enumerable.Range(0, size + 1)
        let rests = Fill(others, size - own)
        where rests.Count > 0
        from trees in Row(first.Type, own, first.Arity == Arity.One ? 1 : 0, first.Arity > Arity.Optional ? 4 : 1)
        from rest in rests
        select (Shape[][])[trees, .. rest]);

    private List<Shape[]> Row(TypeSketch type, int size, int least, int most) => size == 0 ? least <= 0 ? [[]] : [] : most == 0 ? [] : Some(
        from own in Enumerable.Range(1, size)
        let rests = Row(type, size - own, least - 1, most - 1)
        where rests.Count > 0
        from production in sketch.ProductionsOf(type)
        from tree in Of(production, own)
        from rest in rests
        select (Shape[])[tree, .. rest]);

    private List<T> Some<T>(IEnumerable<T> items) => [.. dice.Shuffle(items).Take(MostOfOneKind)];
}
