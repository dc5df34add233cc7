namespace Benchmarks.Static.Types;

/// <summary>A type checker, on a random program with an error in about every hundredth node.</summary>
internal sealed class TypeWorkload : Workload
{
    private const int Names = 4;

    /// <summary>Extreme trees of about the given size, each as what evaluates it.</summary>
    internal static IEnumerable<(string Name, Func<int, Func<long>> Build)> Shapes =>
    [
        ("wide", nodes => Checker([new Let(0, RandomTree.Of<Expr>(nodes, _ => new Literal(Sort.Number), (left, right) => new Binary(left, right)))])),
        ("deep", nodes => Checker([new Let(0, Enumerable.Range(0, nodes / 2).Aggregate<int, Expr>(new Literal(Sort.Number), (left, _) => new Binary(left, new Literal(Sort.Number))))])),
        ("list", nodes => Checker([.. Enumerable.Range(0, nodes / 2).Select(_ => new When(new Literal(Sort.Truth), []))])),
    ];

    protected override Forms Build(int nodes)
    {
        var hand = Program(nodes);
        var generated = Checker([.. hand.Select(Generate)]);
        var memo = MemoNode.Link(null, [.. hand.Select(Memoize)]);
        return new(() => Count(errors => HandStatement.CheckAll(hand, null, errors)), generated, () => new TypeVisitor().Visit(hand, null).Errors.Count, () => Count(errors => MemoStatement.GatherAll(memo, errors)));

        static long Count(Action<List<string>> check)
        {
            List<string> errors = [];
            check(errors);
            return errors.Count;
        }
    }

    private static Func<long> Checker(Statement[] body)
    {
        var module = new Module(body);
        return () =>
        {
            module.Evaluate();
            return module.Errors.Count;
        };
    }

    private static HandStatement[] Program(int nodes)
    {
        var random = new Random(1);
        List<HandStatement> body = [];
        while (nodes > 0)
        {
            body.Add(Statement(body.Count, depth: 0));
        }

        return [.. body];

        HandStatement Statement(int place, int depth)
        {
            nodes--;
            return place >= Names && depth < 3 && random.Next(5) == 0
                ? new HandWhen(Expr(Sort.Truth, 4), [.. Enumerable.Range(Names, random.Next(1, 6)).Select(inner => Statement(inner, depth + 1))])
                : new HandLet(place % Names, new HandCall([Expr(Sort.Number, 1), Counted(new HandLiteral(Sort.Number), more: 1)]));
        }

        HandExpr Expr(Sort sort, int depth) => Counted(random.Next(depth < 5 ? 6 : 2) switch
        {
            0 => new HandLiteral(random.Next(100) == 0 ? Sort.Unknown : sort),
            1 => sort == Sort.Number ? new HandUse(random.Next(Names)) : new HandLiteral(sort),
            2 => new HandCall([.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Expr(sort, depth + 1))]),
            _ => new HandBinary(Expr(sort, depth + 1), Expr(sort, depth + 1)),
        });

        HandExpr Counted(HandExpr expr, int more = 0)
        {
            nodes -= 1 + more;
            return expr;
        }
    }

    private static Statement Generate(HandStatement statement) => statement switch
    {
        HandLet(var name, var value) => new Let(name, Generate(value)),
        HandWhen(var condition, var body) => new When(Generate(condition), [.. body.Select(Generate)]),
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private static Expr Generate(HandExpr expr) => expr switch
    {
        HandLiteral literal => new Literal(literal.Written),
        HandUse use => new Use(use.Name),
        HandBinary(var left, var right) => new Binary(Generate(left), Generate(right)),
        _ => new Call([.. ((HandCall)expr).Arguments.Select(Generate)]),
    };

    private static MemoStatement Memoize(HandStatement statement) => statement switch
    {
        HandLet(var name, var value) => new MemoLet(name, Memoize(value)),
        HandWhen(var condition, var body) => new MemoWhen(Memoize(condition), [.. body.Select(Memoize)]),
        _ => throw new ArgumentOutOfRangeException(nameof(statement)),
    };

    private static MemoExpr Memoize(HandExpr expr) => expr switch
    {
        HandLiteral literal => new MemoLiteral(literal.Written),
        HandUse use => new MemoUse(use.Name),
        HandBinary(var left, var right) => new MemoBinary(Memoize(left), Memoize(right)),
        _ => new MemoCall(((HandCall)expr).Arguments.Select(Memoize)),
    };
}
