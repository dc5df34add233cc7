using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Emitting.Nodes;

/// <summary>Reads and assigns a node's fields within one method, running no accessor, even where C# has no name for them.</summary>
internal sealed class FieldCode
{
    private const string Services = Runtime.CompilerServices;

    // Public, NonPublic, Instance and DeclaredOnly.
    private const string OwnFields = "(global::System.Reflection.BindingFlags)54";

    private readonly List<StoredField> unnamed = [];

    /// <summary>The local functions that the code so far relies on.</summary>
    public IEnumerable<string> Declarations => unnamed.SelectMany(stored => new[]
    {
        $"[{Services}.UnsafeAccessor({Services}.UnsafeAccessorKind.Field, Name = {CSharpText.Literal(stored.Name)})]",
        $"static extern ref {stored.Shape.Type} {AccessorOf(stored)}({stored.Owner} node);",
    });

    /// <summary>Copies all that a type declares, also what another generator adds to it.</summary>
    public static string CopyAll(string type, string from, string to) =>
        $"foreach (var __field in typeof({type}).GetFields({OwnFields})) __field.SetValue({to}, __field.GetValue({from}));";

    public string Read(StoredField field, string node) =>
        Variable(field, node) ?? $"({field.Shape.Type}){Info(field)}.GetValue({node})";

    public string Assign(StoredField field, string node, string value) =>
        Variable(field, node) is { } variable ? $"{variable} = {value};" : $"{Info(field)}.SetValue({node}, {value});";

    public string Copy(StoredField field, string from, string to) =>
        Assign(field, to, Variable(field, from) ?? $"{Info(field)}.GetValue({from})");

    private static string Info(StoredField field) =>
        $"typeof({field.Owner}).GetField({CSharpText.Literal(field.Name)}, {OwnFields})";

    private string? Variable(StoredField field, string node)
    {
        if (field.Member is not null || field.NeedsReflection)
        {
            return field.Member is null ? null : $"{node}.{field.Member}";
        }

        unnamed.AddRange(unnamed.Contains(field) ? [] : [field]);
        return $"{AccessorOf(field)}({node})";
    }

    private string AccessorOf(StoredField field) => FormattableString.Invariant($"__Field{unnamed.IndexOf(field) + 1}");
}
