using AttributeGrammars.Core;
using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>The passes that a grammar's options ask for, in order. A grammar pays nothing for one that it doesn't.</summary>
internal sealed class Pipeline(CheckedGrammar grammar, IEnumerable<RuleSite> sites)
{
    private readonly Tracing? tracing = grammar.Lowered.Options.Trace == true ? new(sites) : null;
    private readonly RegionVisits? regions = grammar.Regions is { } plan ? new(plan) : null;
    private readonly bool forks = grammar.Lowered.Options.Parallel == true;

    /// <summary>Transforms the members of one type.</summary>
    public IEnumerable<Statement> Apply(IEnumerable<Statement> members)
    {
        // A traced copy is a step of its own, and its local is not idle.
        members = tracing is null ? members : members.Select(tracing.Apply);
        members = members.Select(IdleLocals.Apply);

        // Both variants of a visit may fork.
        members = regions is null ? members : members.SelectMany(regions.Apply);
        members = forks ? members.SelectMany(Forks.Apply) : members;
        return SharedRuns.Apply(Sharing.OfVisits(members)).Select(Sharing.OfArms);
    }
}
