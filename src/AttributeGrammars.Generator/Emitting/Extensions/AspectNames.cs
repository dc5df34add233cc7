using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Planning.Aspects;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Extensions;

/// <summary>The names and types of the members by which an aspect remembers a store.</summary>
internal static class AspectNames
{
    public const string Row = "__Row";
    public const string RowOf = "__RowOf";
    public const string Table = $"{Runtime.Services}AspectValues<{Row}>";

    /// <summary>The header of the part that implements an attribute.</summary>
    public static string HeaderOf(AspectAttribute attribute)
    {
        var (declaration, name) = (attribute.Declaration, CSharpText.Identifier(attribute.MethodName));
        var parameters = declaration.Parameters.Prepend(attribute.Receiver)
            .Select(each => $"{each.Type} {CSharpText.Identifier(each.Name)}");
        return $"{declaration.Modifiers} {declaration.Type} {name}(this {string.Join(", ", parameters)})";
    }

    public static string List(string first, IEnumerable<string> rest) => string.Join(", ", rest.Prepend(first));

    extension(AspectStore store)
    {
        public string Type => store.Declaration.Type;

        /// <summary>The type of the nodes that have it. An inherited value may pass through any.</summary>
        public string Node => store.IsInherited ? ExtensibleMembers.Interface : store.Attributes[0].Node;

        /// <summary>What messages and traces call it, as a literal.</summary>
        public string Name => CSharpText.Literal(store.Attributes[0].MethodName);

        public string StateField => $"State_{store.Identifier}";

        public string ValueField => $"Value_{store.Identifier}";

        public string Rule => $"__Rule_{store.Identifier}";

        public string Fixpoint => $"__Fixpoint_{store.Identifier}";

        public string MemoHolder => $"__Memo_{store.Identifier}";

        public List<string> Arguments =>
            [.. store.Declaration.Parameters.Select((_, i) => FormattableString.Invariant($"argument{i + 1}"))];

        public IEnumerable<string> Parameters => store.Declaration.Parameters.Zip(store.Arguments, (each, name) => $"{each.Type} {name}");

        public string KeyType =>
            CSharpText.Tuple([.. store.Declaration.Parameters.Select(each => $"{Runtime.Services}Argument<{each.Type}>")]);

        public string Key => CSharpText.Tuple(store.Arguments.ConvertAll(argument => $"new({argument})"));

        /// <summary>The arguments that a row's key holds.</summary>
        public IEnumerable<string> ArgumentsIn(string key) => store.Arguments.Count == 1
            ? [$"{key}.Value"]
            : store.Arguments.Select((_, i) => FormattableString.Invariant($"{key}.Item{i + 1}.Value"));

        /// <summary>A read through the library, which links, locks and finds room on the stack first.</summary>
        public string SlowRead(string node) => $"{store.MemoHolder}.Memo.Read({List(node, store.Declaration.IsMethod ? [store.Key] : [])})";
    }
}
