using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Analysis;

/// <summary>Tries the classes in order, each by its own definition. Nothing is computed before a class needs it.</summary>
internal sealed class Classifier
{
    private readonly LoweredGrammar grammar;
    private readonly Verdict verdict;
    private readonly CancellationToken cancellation;

    private Classifier(LoweredGrammar grammar, Verdict verdict, CancellationToken cancellation) =>
        (this.grammar, this.verdict, this.cancellation) = (grammar, verdict, cancellation);

    private AbsoluteTest Absolute =>
        field ??= verdict.Absolute.Passes ? verdict.Absolute : verdict.Absolute.OfLiveAlternatives(cancellation);

    private DependencyGrammar Normal => field ??= NormalForm.Of(Absolute.Grammar, cancellation);

    private Passes Passes => field ??= new(Normal);

    private OrderedTest Ordered => field ??= new(Normal, cancellation);

    public static Classification Classify(LoweredGrammar grammar, Verdict verdict, CancellationToken cancellation)
    {
        var classifier = new Classifier(grammar, verdict, cancellation);
        Dictionary<GrammarKind, Obstacle> obstacles = [];
        var (kind, degree) = classifier.First(GrammarKind.SAttributed, GrammarKind.NonCircular, obstacles);
        var takesPasses = kind is GrammarKind.MultiPass or GrammarKind.AlternatingPass;
        var also = takesPasses ? classifier.First(GrammarKind.Ordered, GrammarKind.NonCircular, obstacles).Kind : null;
        return new(kind, degree, obstacles) { Also = also };
    }

    /// <summary>Whether the grammar is in the class or in an earlier one.</summary>
    public static bool Meets(LoweredGrammar grammar, Verdict verdict, GrammarKind required, CancellationToken cancellation)
    {
        var followsFromVerdict = verdict.Circularity switch
        {
            Circularity.AbsolutelyNonCircular => required >= GrammarKind.AbsolutelyNonCircular,
            Circularity.NonCircular => required >= GrammarKind.NonCircular,
            _ => false,
        };
        return followsFromVerdict
            ? ObstacleToAll(grammar, verdict) is null
            : new Classifier(grammar, verdict, cancellation).First(GrammarKind.SAttributed, required, []).Kind is not null;
    }

    /// <summary>What puts a grammar outside every class, if anything does.</summary>
    private static Obstacle? ObstacleToAll(LoweredGrammar grammar, Verdict verdict)
    {
        var cycles =
            from finding in verdict.Findings
            where finding.Problem is Problem.Circular or Problem.PossiblyCircular
            select new Obstacle(finding.Place, "some tree has a cycle");
        var fixpoints =
            from production in grammar.Productions
            from fixpoint in production.Fixpoints
            select new Obstacle(fixpoint.Place, $"{Spelling.Name(production, fixpoint.Target)} is a fixed point");
        var remoteReads =
            from type in grammar.Hierarchy.Types
            from rule in type.Rules
            where rule.Kind != RuleKind.Do
            from read in rule.Reads
            where read.Kind == ReadKind.Remote && grammar.Hierarchy.Find(read.Type) is not null
            select new Obstacle(read.Place, $"{type.Name} reads the {read.Attribute} of a remote node");
        return cycles.Concat(fixpoints).Concat(remoteReads).FirstOrDefault();
    }

    private (GrammarKind? Kind, int Degree) First(GrammarKind first, GrammarKind last, Dictionary<GrammarKind, Obstacle> obstacles)
    {
        var toAll = ObstacleToAll(grammar, verdict);
        for (var kind = first; kind <= last; kind++)
        {
            var (degree, obstacle) = toAll is null ? Test(kind) : new(0, toAll);
            if (obstacle is null)
            {
                return (kind, degree);
            }

            obstacles[kind] = obstacle;
        }

        return (null, 0);
    }

    private Membership Test(GrammarKind kind) => kind switch
    {
        GrammarKind.SAttributed => WithoutInherited(),
        GrammarKind.LAttributed => Passes.One(),
        GrammarKind.MultiPass => Passes.LeftToRight(),
        GrammarKind.AlternatingPass => Passes.Alternating(),
        GrammarKind.Ordered => Ordered.Kastens(),
        GrammarKind.ExtendedOrdered => Ordered.Extended(),
        GrammarKind.AbsolutelyNonCircular when Absolute.Passes => Membership.In(),
        GrammarKind.AbsolutelyNonCircular => Apparent(),
        _ when verdict.Circularity == Circularity.Undecided => Apparent(),
        GrammarKind.BoundedLookahead => Lookahead.Test(Absolute, cancellation),
        _ => Membership.In(),
    };

    private Membership WithoutInherited()
    {
        var inherited = grammar.Hierarchy.Types
            .SelectMany(type => type.Attributes.Select(attribute => new Declared(type, attribute)))
            .FirstOrDefault(declared => declared.IsInherited);
        return inherited is null
            ? Membership.In()
            : Membership.Out(Place.OfMember(inherited.Owner.Id, inherited.Attribute.Name), $"{inherited} is inherited");
    }

    private Membership Apparent()
    {
        var suspect = Absolute.Suspects[0];
        var cycle = Absolute.GraphOf(suspect).Cycle();
        var (place, subject, path) = ApparentCycles.Describe(suspect, cycle);
        var rest = verdict.Circularity == Circularity.Undecided
            ? "and there are too many cases to decide whether any tree has a cycle"
            : $"though no tree has this cycle: {Divergence.Explain(Absolute, suspect, cycle, cancellation)}";
        return Membership.Out(place, $"{subject} seems to depend on itself, {path}, {rest}");
    }
}
