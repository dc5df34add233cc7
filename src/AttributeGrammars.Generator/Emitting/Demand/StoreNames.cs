using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Demand;
using AttributeGrammars.Generator.Code.Tree;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Emitting.Nodes;

namespace AttributeGrammars.Generator.Emitting.Demand;

/// <summary>The names and types of the members by which a type remembers a slot.</summary>
internal static class StoreNames
{
    /// <summary>The interface of those who define an inherited slot for another node.</summary>
    public static string SourceOf(this DemandPlan plan, Slot slot) =>
        $"{plan.Grammar.Slots.AnyDeclaration(slot).Owner.Id}.{SourceName(slot)}";

    public static string SourceName(Slot slot) => $"__ISourceOf{slot.Identifier}";

    extension(Store store)
    {
        /// <summary>The types by which other node types know it.</summary>
        public Signature Shared => Signature.SharedFor(store.Slot);

        /// <summary>The types by which its owner knows it.</summary>
        public Signature Own => store.Declaration is { } declared
            ? Signature.Of(declared.Type, declared.Parameters.Select(parameter => parameter.Type))
            : store.Shared;

        /// <summary>Those of a synthesized slot's equation, which must be the shared ones if other types override it.</summary>
        public Signature OfEquation => store.IsOverridden ? store.Shared : store.Own;

        public bool IsPassing => store is { Declaration: null, Slot: not { Kind: SlotKind.Value, IsHidden: true } };

        public string Stem => store.IsPassing ? $"{store.Slot.Identifier}_passing" : store.Slot.Identifier;

        public string ValueField => $"__value_{store.Stem}";

        /// <summary>A <c>with</c> copy leaves only the topmost record's fields empty, so that one holds all states, by number.</summary>
        public string StateField => store.Owner.IsRecord ? FormattableString.Invariant($"__state{store.Number}") : $"__state_{store.Stem}";

        public Text Value => NodeFields.ValueIn(store.Owner, store.ValueField);

        public Text State => NodeFields.ValueIn(store.Owner, store.StateField);

        /// <summary>In an incremental grammar, the field for its number among what the tree records.</summary>
        public string VertexField => store.StateField.Replace("__state", "__vertex");

        public Text Vertex => NodeFields.ValueIn(store.Owner, store.VertexField);

        /// <summary>For a computed child with parameters, the field for the children that it has so far.</summary>
        public string InstancesField => $"__instances_{store.Stem}";

        public Text Instances => NodeFields.ValueIn(store.Owner, store.InstancesField);

        public string Memo => $"__Memos.Of{store.Stem}";

        public string Compute => $"__Compute_{store.Stem}";

        public string Define => $"__Equation_{store.Stem}";

        public Expression EquationHeader => $"{store.OfEquation.Type} {store.Define}({store.OfEquation.Declarations})";

        public string Fixpoint => $"__Fixpoint_{store.Stem}";

        /// <summary>For the end of a chain, the method that says whether a node takes part in it.</summary>
        public string Threads => $"__Threads_{store.Stem}";

        /// <summary>The member that other node types read it by. A public one is a method, which no serializer takes for a value.</summary>
        public string Reader => store.IsVisible
            ? CSharpText.Identifier(store.Declaration!.Name)
            : $"__Read_{store.Stem}{(store is { IsExported: true, Slot.Parameters: null } ? "()" : "")}";
    }
}
