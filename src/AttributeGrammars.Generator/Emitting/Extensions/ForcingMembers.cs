using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Demand;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>
/// The pass that computes every attribute of a static extensible grammar. It does children first, so most rules find what they read,
/// and it costs little more than reading the values on demand would.
/// </summary>
internal sealed class ForcingMembers(DemandPlan plan, NodeType type)
{
    public const string Interface = Runtime.Services + "IForcedNode";

    private const string Method = "__ForceAll";
    private const string LeavesFirst = "__ForceLeavesFirst";

    private static readonly Local Forcing = new(Runtime.Services + "Forcing", "__forcing");

    private readonly Hierarchy hierarchy = plan.Hierarchy;

    public IEnumerable<Statement> Members()
    {
        if (!plan.ForcesInOnePass)
        {
            yield break;
        }

        Expression header = $"void {Method}({Forcing.Declaration})";
        if (hierarchy.IsTop(type))
        {
            yield return new Line($"void {Interface}.ForceAll({Forcing.Declaration}) => {Method}({Forcing});");
        }

        if (plan.InlinedLeavesOf(type) is { Count: > 0 } leaves)
        {
            Expression call = $"{Method}({Forcing})";
            yield return LeafDispatch.Method(leaves, $"void {LeavesFirst}({Forcing.Declaration})", call, hasResult: false);
        }

        if (type.IsProduction)
        {
            yield return Line.Block(
                $"{Overriding.Internal(hierarchy, type, hierarchy.RootOf(type))} {header}", Body(plan.Grammar.Merged(type)));
        }
        else if (hierarchy.IsTop(type))
        {
            yield return new Line($"{Overriding.ForNodes(hierarchy, type)} virtual {header} => {Runtime.NotAProduction};");
        }
    }

    private IEnumerable<Line> Body(Production production)
    {
        if (production.Children.Count > 0)
        {
            yield return new($"if ({Forcing}.Defers(this)) return;");
        }

        if (plan.Grammar.NeedsNothing(production))
        {
            var (tree, parent) = (NodeFields.ValueIn(type, LinkFields.LinkedTree), NodeFields.ValueIn(type, LinkFields.Parent));
            yield return new($"if (!{Forcing}.IsDue(this, {tree}, {parent})) return;");
        }

        foreach (var child in production.Children)
        {
            var (node, list) = (DemandValues.OutsideRules(plan, production).NodeOf(child), new Text($"__list_{child.Name}"));
            Expression loop = $"var {list} = {node}; for (int __i = 0; __i < {Cursor.CountOf(list, child.Holder)}; __i++) {list}[__i]";
            var method = plan.InlinedLeavesOf(child.Symbol.Type).Count > 0 ? LeavesFirst : Method;
            yield return new($"{(child.IsList ? loop : node)}{(child.Holder == Holder.Optional ? "?" : "")}.{method}({Forcing});");
        }

        foreach (var store in plan.Forced(production))
        {
            yield return new($"_ = this.{store.Reader};");
        }

        if (production.Effects.Count > 0)
        {
            yield return new($"{Forcing}.HasEffects = true;");
        }
    }
}
