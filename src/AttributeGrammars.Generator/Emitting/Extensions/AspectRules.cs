using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Aspects;
using AttributeGrammars.Generator.Code.Printing;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Formulas;
using static AttributeGrammars.Generator.Emitting.Extensions.AspectNames;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>The method that finds a node's rule for one store of an aspect, and runs it.</summary>
internal sealed class AspectRules(CodeWriter code, AspectStore store, AspectTracing tracing)
{
    private const string Aspects = Runtime.Services + "Aspects";

    private string Forwards => $"node.{ExtensibleMembers.Forward}() is {store.Node} forward";

    private string Item => store.Declaration.ItemType!;

    public void Write(int maxIterations)
    {
        var (subject, arms) = store.Declaration.Kind switch
        {
            AttributeKind.Synthesized => ("node", Synthesized()),
            AttributeKind.Inherited => ("above", Inherited()),
            _ => ("node", Collected()),
        };
        var first = store.IsInherited ? $"{store.Node} node, object? above" : $"{store.Node} node";
        WriteSwitch($"{store.Type} {store.Rule}({List(first, store.Parameters)})", subject, arms);
        if (store.Fixpoints.Count > 0)
        {
            var fixpoints = store.Fixpoints.Select(each => (each.Node, Fixpoint(each, maxIterations))).Append(("_", "null"));
            WriteSwitch($"{Runtime.Services}Fixpoint<{store.Type}>? {store.Fixpoint}({store.Node} node)", "node", fixpoints);
        }
    }

    private void WriteSwitch(string header, string subject, IEnumerable<(string Pattern, string Value)> arms)
    {
        code.Gap();
        code.Line(Runtime.Inlined);
        using var method = code.Block($"private static {header} => {subject} switch", "};");
        foreach (var (pattern, value) in arms)
        {
            code.Line($"{pattern} => {value},");
        }
    }

    private string Call(Function function, string first)
    {
        var takesIndex = function.Inputs.Exists(input => input.Kind == InputKind.Index);
        return tracing.Written(function, $"{function.Name}({List(first, takesIndex ? ["index"] : store.Arguments)})");
    }

    private string Read(string node) => $"{CSharpText.Identifier(store.Attributes[0].MethodName)}({List(node, store.Arguments)})";

    private IEnumerable<(string, string)> Synthesized() =>
    [
        .. store.Rules.Select(each => ($"{each.Node} it", Call(each.Rule.Value, "it"))),
        ($"_ when {Forwards}", tracing.Implied("Forward = true", Read("forward"))),
        .. store.Defaults.Select(each => ($"{each.Node} it", Call(each.Rule.Value, "it"))),
        ("_", $"throw {Runtime.Failures}.NotAProduction(node)"),
    ];

    /// <summary>A child goes by identity, since a derived production may have it at another position.</summary>
    private IEnumerable<(string, string)> Inherited()
    {
        const string Origin = "a copy from above";
        foreach (var (parent, rule) in store.Rules)
        {
            var child = $"parent.{CSharpText.Identifier(rule.Target!.Through!)}";
            var test = rule.Kind == RuleKind.Define
                ? $"(object?){child} == node"
                : $"{Aspects}.IndexIn({child}, node) is >= 0 and var index";
            yield return ($"{parent} parent when {test}", rule.Second is null ? Call(rule.Value, "parent") : Chained(rule, child));
        }

        foreach (var attribute in store.Attributes)
        {
            yield return ($"{attribute.Node} parent", tracing.Implied(Origin, Read("parent")));
        }

        var any = $"{Aspects}.ParentOf(node, {store.Name})";
        yield return ("_", tracing.Implied(Origin, tracing.Read(any, store.Arguments, store.SlowRead(any))));
    }

    private string Chained(Rule rule, string list)
    {
        var (start, neighbour) = rule.Kind == RuleKind.Chain ? ("0", "index - 1") : ($"{Aspects}.LastIndexIn({list})", "index + 1");
        return $"index == {start} ? {Call(rule.Value, "parent")} : {Call(rule.Second!, $"parent, {list}[{neighbour}]")}";
    }

    private IEnumerable<(string, string)> Collected()
    {
        var gathered =
            from each in store.Contributions
            group Contribution(each) by each.Rule.Target!.Type into same
            select $"node is {same.Key} ? {Aspects}.Collect<{same.Key}, {Item}>(node, static below => {Joined(same)}) : null";

        // A child that stands for the collector has collected in its place.
        var all = Joined(gathered.Append($"{Forwards} ? {Runtime.Bag}.OfAll<{Item}>({Read("forward")}) : null"));
        return [("_", tracing.Implied("[Collected]", $"{Runtime.Bag}.Flatten<{Item}>({all})"))];
    }

    private string Joined(IEnumerable<string> bags) => bags.Aggregate((first, second) => $"{Runtime.Bag}.Join<{Item}>({first}, {second})");

    private string Contribution(AspectRule each)
    {
        var (rule, node) = (each.Rule, $"({each.Node})below");
        var when = rule.Second is { } condition ? $" && {condition.Name}({node})" : "";
        return $"below is {each.Node}{when} ? {FormulaCode.BagMethod(rule.Kind)}<{Item}>({rule.Value.Name}({node})) : null";
    }

    private string Fixpoint(AspectRule each, int maxIterations)
    {
        var node = $"({each.Node})it";
        var bottom = $"static (it, key) => {each.Rule.Value.Name}({List(node, store.ArgumentsIn($"(({store.KeyType})key!)"))})";
        var equal = each.Rule.Second is { } same ? $"static (it, one, other) => {same.Name}({node}, one, other)" : "null";
        return FormattableString.Invariant($"new({bottom}, {equal}, {maxIterations}, needsSolver: false)");
    }
}
