using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Core.Extensions;

/// <summary>
/// Checks an aspect as a grammar of its own: the nodes' types, with the aspect's attributes and rules in place of theirs.
/// Each open nonterminal gets one more production, which stands for those of the extensions that the aspect has never met.
/// </summary>
internal sealed class AspectChecks
{
    private const string UnknownPrefix = "unknown ";

    private readonly Aspect aspect;
    private readonly HashSet<string> nameable;

    /// <param name="nodes">The types of the grammars that the aspect adds to.</param>
    public AspectChecks(Aspect aspect, IReadOnlyList<NodeType> nodes, CancellationToken cancellation)
    {
        this.aspect = aspect;
        nameable = [.. nodes.Where(type => type.IsPublic || !type.IsImported).Select(type => type.Id)];
        var open = nodes.Where(type => type is { IsProduction: false, IsPublic: true });
        Lowered = Lowerer.Lower(new([.. nodes.Select(WithAspect), .. open.Select(Unknown)]), cancellation);
        var cycles = Verdicts.Of(Lowered, cancellation).Findings
            .Where(each => each.Problem is Problem.Circular or Problem.PossiblyCircular);
        var others = Lowered.Findings.Where(finding => finding.Missing is null).Concat(cycles);
        Findings = [.. MissingRules().Concat(others.Select(InAspect)).Concat(AspectReaders.Check(aspect, nodes)).Distinct()];
    }

    public LoweredGrammar Lowered { get; }

    public IReadOnlyList<Finding> Findings { get; }

    public static Finding NotExtensible(Place place, string node) => new(Problem.OtherAssembly, place,
        $"An aspect adds to the nodes of an extensible grammar, and {node} is none. Set Extensible = true in its [Grammar].");

    private static NodeType Unknown(NodeType nonterminal) =>
        new(UnknownPrefix + nonterminal.Id, $"another extension's {nonterminal.Name}", IsProduction: true)
        {
            Base = nonterminal.Id,
            Members = nonterminal.Members,
        };

    private static bool IsUnknown(string type) => type.StartsWith(UnknownPrefix, StringComparison.Ordinal);

    private NodeType WithAspect(NodeType type)
    {
        // Of the nodes' own attributes only the computed children count, and their rules can't read the aspect's.
        var computed = type.Attributes.Where(attribute => attribute.Computed is not null).ToList();
        var builders = computed.Select(child => new Rule(RuleKind.Define, Place.OfType(type.Id), new("", child.Name, type.Id), new("")));
        return type with
        {
            Published = null,
            Options = type.Options is null ? null : type.Options with { OnDemand = true, Extensible = null, Require = null },
            Attributes = [.. computed, .. aspect.Attributes.Where(each => each.Node == type.Id).Select(each => each.Declaration)],
            Rules = [.. builders, .. aspect.Rules.Where(each => each.Node == type.Id).Select(each => WithOwnReads(each.Rule))],
        };
    }

    /// <summary>Another aspect may have an attribute of the same name.</summary>
    private Rule WithOwnReads(Rule rule)
    {
        return rule with { Value = Own(rule.Value), Second = rule.Second is null ? null : Own(rule.Second) };

        Function Own(Function function) => function with { Reads = [.. function.Reads.Where(read => read.Aspect == aspect.Id)] };
    }

    private Finding InAspect(Finding finding) => finding.Place.Type == aspect.Id ? finding
        : finding with { Place = Place.OfMember(aspect.Id, finding.Place.Member.Replace(Aspect.Suffix, "")) };

    /// <summary>A missing default is also what each production without a rule lacks, so it is all that is said of its attribute.</summary>
    private IEnumerable<Finding> MissingRules()
    {
        var missing = Lowered.Findings.Where(finding => finding.Missing is { } target && CanBeWritten(finding.Place.Type, target));
        foreach (var same in missing.GroupBy(finding => (finding.Missing!.Type, finding.Missing.Attribute)))
        {
            var (owner, attribute) = (Lowered.Hierarchy.Find(same.Key.Type)!.Name, same.Key.Attribute);
            var place = Place.OfMember(aspect.Id, attribute.Replace(Aspect.Suffix, ""));
            var noDefault = $"{attribute} has no default, which serves the productions of {owner} in other extensions.";
            var messages = same.Any(finding => IsUnknown(finding.Place.Type))
                ? [$"{noDefault} {Advice(owner, same.First())}"]
                : same.Select(finding => $"{FirstSentence(finding)} {Advice(Lowered.Hierarchy.Find(finding.Place.Type)!.Name, finding)}");
            foreach (var message in messages)
            {
                yield return new(Problem.MissingRule, place, message);
            }
        }
    }

    private static string FirstSentence(Finding finding) =>
        finding.Message.Substring(0, finding.Message.IndexOf(". ", StringComparison.Ordinal) + 1);

    private static string Advice(string type, Finding finding) =>
        $"Define it in a method 'static void Semantics({type} node, Rules r)'"
        + (finding.Missing!.Owner.Length > 0 && finding.Message.Contains("no rule") ? ", or give it Copy = true." : ".");

    /// <summary>A child that the aspect can't name gets a copy from above, as those of unknown productions do.</summary>
    private bool CanBeWritten(string production, Target target)
    {
        if (target.Owner.Length == 0)
        {
            return true;
        }

        var type = Lowered.Hierarchy.Find(production)!;
        var isPublicMember = type.Members.Where(member => member.Name == target.Owner).SelectMany(member => member.Aliases)
            .Any(alias => alias.Outside?.IsPublic == true);
        var isPublicComputed =
            Lowered.Hierarchy.Attribute(type, target.Owner)?.Attribute is { Visibility: Visibility.Public, IsMethod: false };
        return nameable.Contains(production) && (isPublicMember || isPublicComputed);
    }
}
