using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>How a node learns its place in a tree and forgets its values.</summary>
internal class LinkMembers(DemandPlan plan, NodeType type)
{
    public const string DemandNode = Runtime.Services + "IDemandNode";

    private const string Link = "__Link";
    private const string LinkLeavesFirst = "__LinkLeavesFirst";

    protected static readonly Local Linker = new(Runtime.Services + "Linker", "__linker");
    private static readonly Local[] Parameters = [Linker, new("object?", "__above"), new("int", "__at"), new("int", "__i")];
    private static readonly NodeMethod LinkChildren = new(DemandNode, "void", nameof(LinkChildren), Linker);
    private static readonly NodeMethod Forget = new(DemandNode, "void", nameof(Forget));

    private readonly Hierarchy hierarchy = plan.Hierarchy;

    protected DemandPlan Plan => plan;

    protected NodeType Type => type;

    /// <summary>For the topmost record of an assembly, the remembered stores of all below it.</summary>
    protected IEnumerable<Store> StoresOfRecords => hierarchy.Types
        .Where(below => type.IsRecord && hierarchy.IsA(below, type.Id))
        .SelectMany(plan.StoresOf)
        .Where(store => store.IsRemembered);

    public virtual IEnumerable<Statement> Members()
    {
        var production = type.IsProduction ? plan.Grammar.Merged(type) : null;
        return
        [
            .. hierarchy.IsTop(type) ? Fields() : [],
            .. hierarchy.IsTopOfAssembly(type) ? StoresOfRecords.Select(store => store.StateField).Distinct().Select(StateField) : [],
            .. hierarchy.IsTop(type) ? Entries() : [],
            .. production is null ? [] : LinkMethod(production),
            .. LinkChildren.InIfNeeded(hierarchy, type, production is null ? [] : LinkingChildren(production)),
            .. Forget.InIfNeeded(hierarchy, type, production is null ? [] : Forgetting(production)),
        ];
    }

    private static Expression Header(string name) => $"void {name}({Parameters.Select(parameter => parameter.Declaration)})";

    protected Text Field(string name) => NodeFields.ValueIn(type, name);

    protected virtual IEnumerable<Line> PlaceFields()
    {
        if (plan.Inherits(type))
        {
            yield return Declaration("object?", LinkFields.Parent);
            yield return Declaration("ushort", LinkFields.Child);
            if (plan.HasIndex(type))
            {
                yield return Declaration("int", LinkFields.Index);
            }
        }
    }

    /// <summary>What a node does first when the linker comes to it.</summary>
    protected virtual IEnumerable<Statement> Entering(Production production) => [.. Adopting(production), .. Forgetting(production)];

    protected Line Declaration(string fieldType, string name) =>
        LinkFields.Declaration(type, Overriding.ForFields(hierarchy, type), fieldType, name);

    private Line StateField(string name) => Declaration("byte", name);

    private IEnumerable<Statement> Fields()
    {
        var (modifiers, treeType) =
            ($"{Runtime.HiddenFromDebugger} {Overriding.ForFields(hierarchy, type)}", $"{Runtime.Services}LinkedTree?");
        var tree = NodeFields.EvaluationDeclaration(type, modifiers, treeType, LinkFields.LinkedTree);
        yield return tree with { Heading = "Where the node stands." };
        foreach (var field in PlaceFields())
        {
            yield return field;
        }
    }

    private IEnumerable<Line> Entries()
    {
        yield return new($"ref {Runtime.Services}LinkedTree? {DemandNode}.LinkedTree => ref {Field(LinkFields.LinkedTree)};");
        yield return new($"{Header(DemandNode + ".Link")} => {Link}({Parameters});");
        if (!type.IsProduction)
        {
            yield return new($"{Overriding.ForNodes(hierarchy, type)} virtual {Header(Link)} => {Runtime.NotAProduction};");
        }

        if (plan.InlinedLeavesOf(type) is { Count: > 0 } leaves)
        {
            yield return LeafDispatch.Method(leaves, Header(LinkLeavesFirst), $"{Link}({Parameters})", hasResult: false);
        }
    }

    private IEnumerable<Statement> LinkMethod(Production production)
    {
        List<Statement> body = [.. Entering(production)];
        if (production.HasComputedChildren)
        {
            yield return LinkFields.Declaration(type, "private", $"{Runtime.Services}Nesting?", LinkFields.Nesting);
            body.Add(new Line($"{Field(LinkFields.Nesting)} = {Linker}.Nesting;"));
        }

        if (plan.NeedsScope(production))
        {
            yield return LinkFields.Declaration(type, "private", $"{Runtime.Services}AddressScope", LinkFields.Scope);
            body.Add(new Line($"{Field(LinkFields.Scope)} = {Linker}.Scope;"));
        }

        if (production.Children.Any(child => child.Member is not null))
        {
            body.Add(new Line($"if ({Linker}.IsDeep) {Linker}.Defer(this); else {LinkChildren.Call};"));
        }

        yield return Line.Block($"{Overriding.Internal(hierarchy, type, hierarchy.RootOf(type))} {Header(Link)}", body);
    }

    protected virtual IEnumerable<Line> Adopting(Production production)
    {
        var tree = Field(LinkFields.LinkedTree);
        if (plan.Grammar.NeedsNothing(production))
        {
            var option = plan.MayHoldAddressee(type) ? ", mayHoldAddressee: true" : "";
            yield return new($"if (!{Linker}.Claim(this, ref {tree}{option})) return;");
            yield break;
        }

        yield return new($"{Linker}.Adopt(this, ref {tree}, ref {Field(LinkFields.Parent)}, __above);");
        yield return new($"{Field(LinkFields.Child)} = (ushort)__at;");
        if (plan.HasIndex(type))
        {
            yield return new($"{Field(LinkFields.Index)} = __i;");
        }
    }

    /// <summary>The statements that make all of a node's values unknown, if it has any.</summary>
    protected virtual List<Statement> Forgetting(Production production)
    {
        var stores = plan.AllStores(type).Where(store => store.IsRemembered).ToList();
        var states = stores.Select(Expression (store) => $"{store.State} = ");
        var instances = stores.Where(store => store.HasInstances).Select(store => new Line($"{store.Instances} = null;"));
        var shortcuts = CopierMembers.Of(plan, production).Select(copier => copier.Forgetting);
        return stores.Count == 0 ? [] : [new Line($"{Expression.Concat(states)}0;"), .. instances, .. shortcuts];
    }

    private List<Statement> LinkingChildren(Production production) =>
    [
        .. from child in production.Children
           where child.Member is not null
           from statement in Linking(production, child).Concat(NodeCode.AliasChecks(production, child))
           select new Line(statement),
    ];

    private IEnumerable<Expression> Linking(Production production, Child child)
    {
        var (access, childType) = (new Text(child.Holding!.Access), child.Symbol.Type);
        var method = hierarchy.IsTop(childType) && plan.InlinedLeavesOf(childType).Count > 0 ? LinkLeavesFirst : Link;
        if (!child.IsList)
        {
            Expression node = child.Holder == Holder.Optional ? $"{access}?" : NodeCode.Present(production, child, access);
            return [$"{node}.{method}({Linker}, this, {child.Position}, 0);"];
        }

        var list = new Text($"__list_{child.Name}");
        var element = NodeCode.PresentElement(production, child, Cursor.At(list, $"__count", $"__i"));
        Expression header = $"for (int __i = 0, __count = {Cursor.CountOf(list, child.Holder)}; __i < __count; __i++)";
        return
        [
            $"var {list} = {access};",
            NodeCode.NullCheck(production, child, list),
            $"{header} {element}.{method}({Linker}, this, {child.Position}, __i);",
        ];
    }
}
