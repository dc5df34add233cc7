using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>A node type of a grammar with <c>Json = true</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IJsonNode
{
    /// <summary>Makes the type's form. It is called once.</summary>
    static abstract JsonForm CreateForm();
}

/// <summary>How the nodes of one type are written as JSON. Generated code fills it by a chain of calls.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonForm
{
    internal const string TypeProperty = "$type";

    private static readonly object Extending = new();

    private readonly Type type;
    private readonly bool hasBase;

    /// <summary>An extension replaces it, while other threads may be reading it.</summary>
    private volatile Productions productions = new([]);

    private JsonForm(Type type, string name) => (this.type, Name, hasBase) = (type, name, type.BaseType!.IsAssignableTo(typeof(IJsonNode)));

    /// <summary>Unique among the types that have the same topmost base.</summary>
    internal string Name { get; }

    /// <summary>Whether a production has no base and no derived type, so that no reader needs to be told its name.</summary>
    internal bool StandsAlone => !hasBase && productions.Forms.Count == 1;

    internal List<JsonMember> Members { get; } = [];

    /// <summary>Null for a nonterminal.</summary>
    internal Func<JsonValues, object>? Build { get; private init; }

    /// <summary>Gives one value for each member. Null for a nonterminal.</summary>
    internal Func<object, object?[]>? ValuesOf { get; private init; }

    /// <summary>The productions whose nodes are of this type, by name.</summary>
    internal Dictionary<string, JsonForm> ByName => productions.ByName;

    /// <summary>Starts the form of a nonterminal.</summary>
    public static JsonForm Nonterminal<T>(string name) => new(typeof(T), name);

    /// <summary>Starts the form of a production.</summary>
    /// <param name="name">What <c>$type</c> says.</param>
    /// <param name="build">Makes a node.</param>
    /// <param name="valuesOf">Gives a node's values, in the order of the members.</param>
    public static JsonForm Production<T>(string name, Func<JsonValues, T> build, Func<T, object?[]> valuesOf)
        where T : class, IJsonNode => new JsonForm(typeof(T), name) { Build = build, ValuesOf = node => valuesOf((T)node) }.Or<T>();

    /// <summary>Whether a node's JSON holds a property, so that it can be read before the tree is evaluated.</summary>
    public static bool Holds<T>(object? node, string? property)
        where T : IJsonNode =>
        node is T && Of<T>().ProductionOf(node).Members.Exists(member => member.Name.Equals(property, StringComparison.OrdinalIgnoreCase));

    /// <summary>Lists a production that derives from this type.</summary>
    public JsonForm Or<T>()
        where T : IJsonNode
    {
        productions = new(new(productions.Forms) { [typeof(T)] = Of<T> });
        return this;
    }

    /// <summary>Lists a production that derives from a type of another assembly.</summary>
    public static void Extend<TBase, T>()
        where TBase : IJsonNode
        where T : IJsonNode
    {
        var form = Of<TBase>();
        lock (Extending)
        {
            form.Or<T>();
        }
    }

    /// <summary>Lists a value that the serializer converts.</summary>
    public JsonForm Value<T>(string name, JsonAbsence absence = default, string? jsonName = null) =>
        Add(new(name, typeof(T), absence, jsonName));

    /// <summary>Lists a node.</summary>
    public JsonForm Node<T>(string name, JsonAbsence absence = default, string? jsonName = null)
        where T : IJsonNode => Add(new(name, typeof(T), absence, jsonName) { Form = Of<T> });

    /// <summary>Lists a list of nodes.</summary>
    public JsonForm Nodes<T>(string name, JsonAbsence absence = default, string? jsonName = null)
        where T : IJsonNode => Add(new(name, typeof(T), absence, jsonName) { Form = Of<T>, IsList = true });

    internal static JsonForm Of<T>()
        where T : IJsonNode => Known<T>.Form;

    internal JsonForm ProductionOf(object node) =>
        productions.ByType.GetValueOrDefault(node.GetType()) ?? throw Failures.NotAProduction(node);

    private JsonForm Add(JsonMember member)
    {
        Members.Add(member);
        return this;
    }

    private sealed class Productions(Dictionary<Type, Func<JsonForm>> forms)
    {
        public Dictionary<Type, Func<JsonForm>> Forms => forms;

        public Dictionary<string, JsonForm> ByName => field ??= forms.Values.Select(form => form()).GroupBy(form => form.Name)
            .ToDictionary(same => same.Key, same => same.Count() == 1 ? same.First() : throw SameName([.. same]));

        public Dictionary<Type, JsonForm> ByType => field ??= ByName.Values.ToDictionary(form => form.type);

        private static InvalidOperationException SameName(List<JsonForm> same) => new(
            $"{same[0].type} and {same[1].type} come from different extensions, and have the same \"{TypeProperty}\". Rename one of them.");
    }

    private static class Known<T>
        where T : IJsonNode
    {
        public static readonly JsonForm Form = T.CreateForm();
    }
}
