using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.CSharp;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>Makes the model of each member, once its stores are known: its kind, its type, and its names.</summary>
internal sealed class MemberBuilder(Semantics semantics, INamedTypeSymbol type, StoreReader reader)
{
    private readonly string id = semantics.Id(type);
    private readonly HashSet<string> names = [];

    public List<Finding> Findings { get; } = [];

    public List<HeldMember> Build(List<MemberDraft> drafts)
    {
        var ordered = drafts.ConvertAll(Ordered);
        var named = drafts.Select((draft, i) => Unused(ordered[i].FirstOrDefault()?.Name ?? draft.Parameter!.Name)).ToList();
        return [.. drafts.Select((draft, i) => Build(draft, named[i], ordered[i]))];
    }

    /// <summary>Whether the store is a second, settable member beside the child's first, or gets another node from the start.</summary>
    public static bool MayHoldOtherNodes(MemberStore store, MemberStore first)
    {
        var isSettable = store is { Backing: not IParameterSymbol, Field.IsFixed: false };
        return !ReferenceEquals(store, first)
            && (store.IsChanged || (isSettable && store.Backing.ContainingType.Is(first.Backing.ContainingType)));
    }

    /// <summary>The best to read the member from comes first.</summary>
    private List<MemberStore> Ordered(MemberDraft draft)
    {
        List<MemberStore> stores =
        [
            .. draft.Stores.OrderBy(store => store.Access is null)
                .ThenBy(store => !semantics.CanBeChild(store.Type))
                .ThenBy(store => store.Backing.Is(draft.Parameter) && store.Name == store.Backing.Name)
                .ThenBy(store => store.IsChanged)
                .ThenBy(store => !store.Backing.ContainingType.Is(type))
                .ThenBy(store => !Symbols.SameName(store.Name, draft.Parameter?.Name ?? store.Name))
                .ThenBy(store => store.Backing is IFieldSymbol && store.Name == store.Backing.Name),
        ];
        return stores.FindAll(store => !(MayHoldOtherNodes(store, stores[0]) && IsMarked(store)));
    }

    private bool IsMarked(MemberStore store) => reader.IsMarked(store.Backing);

    private HeldMember Build(MemberDraft draft, string name, List<MemberStore> found)
    {
        List<MemberStore> stores = [.. found.Select((store, i) => store with { Name = i == 0 ? name : Unused(store.Name) })];
        var (parameter, first) = (draft.Parameter, stores.FirstOrDefault());
        var held = TypeOf(draft, first);
        var isMarked = parameter?.Has(Library.Terminal) == true
            || stores.Exists(IsMarked)
            || draft.Inherited.Exists(member => member.IsMarked);
        var isChild = semantics.CanBeChild(held) && (draft.Inherited.Exists(member => member.IsChild) || !isMarked)
            && (first is not null || (type.IsNode() && !draft.HasLostAField));
        if (isChild && type.IsNode())
        {
            Check(parameter?.Name ?? name, parameter is not null, held, first?.Access);
        }

        var shape = semantics.ShapeOf(held);
        var model = new Member(name, isChild ? MemberKind.Child : MemberKind.Terminal, shape, first is null ? null : AccessAs(held, first))
        {
            IsFilled = parameter is null && first?.Backing.IsFilled() == true,
            Aliases = [.. stores.SelectMany(store => AliasesOf(store, stores[0], held, isChild))],
            Fields = shape.Node is null ? [] : [.. stores.Select(store => store.Field).OfType<NodeField>().Select(reader.ForCopy)
                .Where(field => field.Shape.Node is not null && field.Shape.IsList == shape.IsList)],
        };
        var node = shape.Node is null ? null : (INamedTypeSymbol)Shapes.Split(held).Item.OriginalDefinition;
        return new(parameter is null ? model : WithParameter(model, parameter), held, node, stores, isMarked && !isChild);
    }

    /// <summary>A list has the type that it is stored as. A single node has the parameter's, which may be narrower.</summary>
    private ITypeSymbol TypeOf(MemberDraft draft, MemberStore? first)
    {
        var (given, held) = (draft.Parameter?.Type, first?.Type ?? draft.Parameter!.Type);
        if (given is not null && (given.Is(held) || IsNarrower(held, given) || (IsNarrower(given, held) && !first!.IsNamesake)))
        {
            held = given;
        }

        // The rules of a base rely on its own view of the child.
        foreach (var ofBase in draft.Inherited.Where(member => member.IsChild && semantics.IsNode(member.Type)))
        {
            held = IsNarrower(ofBase.Type, held) ? ofBase.Type.WithNullableAnnotation(held.NullableAnnotation) : held;
            held = ofBase.Model.Holder == Holder.One ? held.WithNullableAnnotation(NullableAnnotation.NotAnnotated) : held;
        }

        return held;
    }

    private bool IsNarrower(ITypeSymbol one, ITypeSymbol other) =>
        semantics.IsNode(one) && semantics.IsNode(other) && !one.Is(other) && ((INamedTypeSymbol)one).IsA(other);

    private string? AccessAs(ITypeSymbol held, MemberStore store) => store switch
    {
        { Access: null } => null,
        _ when IsNarrower(held, store.Type) && store.Field?.IsFixed != true => CheckedCast(held, store),
        _ when IsNarrower(held, store.Type) || IsNarrower(store.Type, held) => $"(({semantics.Code(held)}){store.Access})",
        _ => store.Access,
    };

    private string CheckedCast(ITypeSymbol held, MemberStore store)
    {
        var subject = CSharpText.Literal($"{type.Name}.{store.Name}");
        return $"{Runtime.Failures}.Narrowed<{semantics.Id(held)}>({store.Access}, this, {subject})";
    }

    private IEnumerable<Alias> AliasesOf(MemberStore store, MemberStore first, ITypeSymbol held, bool isChild)
    {
        var own = new Alias(id, store.Name, isChild ? AccessAs(held, store) : store.Access)
        {
            IsAsGiven = store.IsAsGiven,
            Kind = !store.IsSameNodeAs(first) ? AliasKind.OtherNodes
                : store.Type.Is(held) || (semantics.IsNode(held) && semantics.IsNode(store.Type)) ? AliasKind.Same
                : AliasKind.MustAgree,
        };

        // A base's rule takes a terminal as the type that the base knows, and may be handed a child's attributes.
        return reader.NamesInBases(store.Backing)
            .Select(ofBase => own with
            {
                Type = ofBase.Type,
                Name = ofBase.Use.Store.Name,
                Access = isChild ? own.Access : ofBase.Use.Store.InheritedAccess,
                Kind = own.Kind == AliasKind.OtherNodes && ofBase.Use.CanBeInput ? AliasKind.MustAgree : own.Kind,
            })
            .Distinct()
            .Prepend(own with { Outside = reader.OutsideViewOf(store) });
    }

    private void Check(string name, bool isParameter, ITypeSymbol held, string? access)
    {
        var place = isParameter ? Place.OfParameter(id, name) : Place.OfMember(id, name);
        var (item, holder) = Shapes.Split(Shapes.WithoutNullable(held));
        if (access is null)
        {
            Findings.Add(new(Problem.UnclearConstructor, place,
                $"The child '{name}' of {type.Name} is not stored where the evaluator can find it. "
                + "Assign it to a property of the same name, or mark it [Terminal] if it is no child."));
        }
        else if (holder.IsList() && (held.IsAnnotated() || item.IsAnnotated()))
        {
            Findings.Add(new(Problem.UnclearConstructor, place,
                $"A list of children can't be null or hold null, as '{name}' may. "
                + "Remove the '?' and pass an empty list, or mark it [Terminal] if it holds no children."));
        }
    }

    private Member WithParameter(Member member, IParameterSymbol parameter)
    {
        var given = semantics.ShapeOf(parameter.Type);
        return member with
        {
            ParameterName = parameter.Name,
            Given = given,
            CanBeAbsent = given.Holder != Holder.One
                || (parameter.Type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.None } && given.Node is null),
            Default = parameter.HasExplicitDefaultValue ? $"({given.Type})({Literal(parameter.ExplicitDefaultValue)})" : null,
        };
    }

    private static string Literal(object? value) => value switch
    {
        null => "default",
        double or float => FormattableString.Invariant(
            $"global::System.BitConverter.Int64BitsToDouble({BitConverter.DoubleToInt64Bits(Convert.ToDouble(value, null))})"),
        decimal number => FormattableString.Invariant($"{number}m"),
        _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false) ?? "default",
    };

    private string Unused(string name) => names.Add(name) ? name : Unused(name + "_");
}
