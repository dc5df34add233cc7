using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// The nodes whose contributions with a <c>to</c> are sorted together: a tree, or a computed child that keeps its contributions inside.
/// Such a child may be built from the very collection, so the scope around it must not need it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AddressScope
{
    private readonly AddressScope? outer;

    /// <summary>The root, or the node that has the computed child.</summary>
    private IDemandNode owner;
    private readonly List<INode> tops = [];
    private readonly Dictionary<string, Memo> tables = [];

    internal AddressScope(IDemandNode root)
        : this(null, root) => tops.Add(root);

    private AddressScope(AddressScope? outer, IDemandNode owner) => (this.outer, this.owner) = (outer, owner);

    /// <summary>The scope for a computed child of one of this scope's nodes.</summary>
    public AddressScope Inside(IDemandNode parent) => new(this, parent);

    /// <summary>The items that are addressed to a node of this scope, in their contributors' pre-order.</summary>
    /// <param name="collector">The node. Its rule is running.</param>
    /// <param name="collection">The collection's type and name.</param>
    public Bag<T>? ItemsFor<T>(IDemandNode collector, string collection)
    {
        var (tree, context) = (collector.LinkedTree!, DemandContext.Current);
        if (tree.IsPartial || (tree.IsFirstRead && !tree.Root.Describe().IsStart))
        {
            throw tree.IsPartial ? tree.Unevaluated() : DemandFailures.NoWholeTree(collector, NameOf(collection), tree.Root);
        }

        Bag<T>? items = null;
        for (AddressScope? scope = this, inner = null; scope is not null; (inner, scope) = (scope, scope.outer))
        {
            context.AwaitSubstitutes();
            items = scope.TableOf<T>(collection).Read(context).ItemsFor(collector, inner?.owner, items);
        }

        return items;
    }

    /// <summary>Makes the outermost scope that of the root which has taken its tree over.</summary>
    internal void MoveTo(IDemandNode root) => tops[0] = owner = root;

    internal void NoteChild(IDemandNode parent, INode child)
    {
        if (outer is not null && ReferenceEquals(parent, owner))
        {
            tops.Add(child);
        }
    }

    private static string NameOf(string collection) => collection.Substring(collection.LastIndexOf('.') + 1);

    private Table<T> TableOf<T>(string collection) =>
        (Table<T>)(tables.TryGetValue(collection, out var known) ? known : tables[collection] = new Table<T>(this, collection));

    /// <summary>An attribute of the scope, so that cycles and fixed points through it are found like any others.</summary>
    private sealed class Table<T>(AddressScope scope, string collection) : TypedMemo<ValueTuple, Addresses<T>>($"{NameOf(collection)}.to")
    {
        private byte state;
        private int vertex;
        private Addresses<T> value = null!;

        internal override bool IsTransient => true;

        public Addresses<T> Read(DemandContext context) => Read(Find(scope.owner, default), context);

        internal override ref byte StateOf(scoped in AttributeInstance instance) => ref state;

        internal override ref Addresses<T> ValueOf(scoped in AttributeInstance instance) => ref value;

        internal override ref int VertexOf(scoped in AttributeInstance instance) => ref vertex;

        internal override Addresses<T> RunRule(in AttributeInstance instance)
        {
            var addresses = new Addresses<T>(collection);
            addresses.Survey(scope.tops);
            return addresses;
        }

        private protected override AttributeInstance Find(IDemandNode node, ValueTuple key) => new(this, node);
    }
}
