using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Members;

/// <summary>
/// Follows a constructor, with its initializers and the constructors that it calls, to the fields in which its parameters end up.
/// It tells where a parameter may be from where it is proved to be.
/// </summary>
internal sealed class Construction
{
    private readonly Semantics semantics;
    private readonly FieldTable fields;
    private readonly List<(Passed Value, ISymbol Backing)> stored = [];
    private readonly HashSet<ISymbol> entered = new(SymbolEqualityComparer.Default);

    /// <summary>For each backing, the parameter that its last assignment surely gave it.</summary>
    private readonly Dictionary<ISymbol, IParameterSymbol?> last = new(SymbolEqualityComparer.Default);

    /// <summary>The parameter of the first constructor that each parameter on the way stands for.</summary>
    private readonly Dictionary<ISymbol, Passed> arguments = new(SymbolEqualityComparer.Default);

    private readonly HashSet<ISymbol> used = new(SymbolEqualityComparer.Default);

    /// <summary>The parameters whose contents other code may have changed, wherever they are stored.</summary>
    private readonly HashSet<ISymbol> exposed = new(SymbolEqualityComparer.Default);

    public Construction(Semantics semantics, FieldTable fields, IMethodSymbol constructor)
    {
        (this.semantics, this.fields, OwnUses) = (semantics, fields, new(semantics, fields));
        Run(constructor, [.. constructor.Parameters.Select(parameter => new Passed(parameter, IsUnchanged: true))]);
    }

    /// <summary>Whether it does nothing but store parameters.</summary>
    public bool OnlyStores { get; private set; } = true;

    public OwnUses OwnUses { get; }

    /// <summary>Where the parameter may be. For a primary constructor that includes the parameter itself, captured or not.</summary>
    public IEnumerable<ISymbol> BackingsOf(IParameterSymbol parameter) =>
        stored.Where(pair => pair.Value.Parameter.Is(parameter)).Select(pair => pair.Backing).Distinct(SymbolEqualityComparer.Default);

    /// <summary>Whether the backing gets the parameter only after that was given another value.</summary>
    public bool Changes(IParameterSymbol parameter, ISymbol backing) =>
        !stored.Exists(pair => pair.Value.IsUnchanged && pair.Value.Parameter.Is(parameter) && pair.Backing.Is(backing));

    /// <summary>Whether an initializer, a base or the body gets the parameter.</summary>
    public bool Uses(IParameterSymbol parameter) => used.Contains(parameter);

    /// <summary>Whether the backing is proved to hold the parameter, or a list with the same items, when the constructor returns.</summary>
    public bool Leaves(IParameterSymbol parameter, ISymbol backing)
    {
        var field = backing is IParameterSymbol captured ? fields.Captured(captured) : fields.Find(backing);
        if (field is null || OwnUses.RunsInitAccessor)
        {
            return false;
        }

        var mayBeAssigned = !field.IsStable && (OwnUses.RunsOwnCode || backing is IParameterSymbol);
        return !mayBeAssigned && last.TryGetValue(backing, out var given) && parameter.Is(given) && !exposed.Contains(parameter)
            && !OwnUses.MayChange(backing, CanChangeInside(field.Type));
    }

    private static bool IsListCopy(IMethodSymbol method) =>
        method.Name is "ToArray" or "ToList" or "ToImmutableArray" or "ToImmutableList" or "AsReadOnly";

    /// <summary>The assignments that are all of a statement; none if it is anything else.</summary>
    private static List<(IOperation Target, IOperation Value)> Assignments(IOperation? operation) => operation switch
    {
        IExpressionStatementOperation statement => Assignments(statement.Operation),
        ISimpleAssignmentOperation { IsRef: false } assignment => [(assignment.Target, assignment.Value)],
        IDeconstructionAssignmentOperation { Target: ITupleOperation targets } assignment
            when ((assignment.Value as IConversionOperation)?.Operand ?? assignment.Value) is ITupleOperation values =>
            [.. targets.Elements.Zip(values.Elements, (target, value) => (target, value))],
        _ => [],
    };

    private static bool AssignsOwnMember((IOperation Target, IOperation Value) assignment) =>
        OwnUses.MemberOfThis(assignment.Target) is not null;

    private static bool IsJump(IOperation operation) => operation is IReturnOperation or IBranchOperation or ILabeledOperation;

    private bool CanChangeInside(ITypeSymbol type) =>
        type is { IsReferenceType: true, SpecialType: not SpecialType.System_String } && !semantics.IsNode(type)
        && Shapes.Split(type).Holder is not (Holder.ReadOnlyList or Holder.Sequence or Holder.ImmutableList);

    private IOperation? Bind(SyntaxNode? code) => code is null ? null : semantics.Model(code.SyntaxTree).GetOperation(code);

    private void Run(IMethodSymbol constructor, List<Passed?> values)
    {
        constructor = constructor.OriginalDefinition.PartialImplementationPart ?? constructor.OriginalDefinition;
        if (!semantics.IsLocal(constructor) || !entered.Add(constructor))
        {
            if (constructor.ContainingType.SpecialType != SpecialType.System_Object && !RunImported(constructor, values))
            {
                OnlyStores = false;
                var getsNodes = values.Exists(value => value is not null && semantics.HoldsNodes(value.Parameter.Type));
                OwnUses.NoteUnseenConstructor(constructor, getsNodes);
            }

            return;
        }

        foreach (var parameter in constructor.Parameters)
        {
            if (values.ElementAtOrDefault(parameter.Ordinal) is { } value)
            {
                arguments[parameter] = value;
            }
        }

        var syntax = constructor.IsImplicitlyDeclared ? null : Symbols.Syntax(constructor);
        var declaration = syntax as ConstructorDeclarationSyntax;
        if (declaration?.Initializer.IsKind(SyntaxKind.ThisConstructorInitializer) != true)
        {
            RunInitializers(constructor);
        }

        var ofPrimary = (syntax as TypeDeclarationSyntax)?.BaseList?.Types.FirstOrDefault() as PrimaryConstructorBaseTypeSyntax;
        RunCall(constructor, declaration?.Initializer ?? (SyntaxNode?)ofPrimary);
        if (Bind(declaration) is IConstructorBodyOperation body)
        {
            RunStatements((body.BlockBody ?? body.ExpressionBody)?.Operations ?? []);
        }
    }

    /// <summary>Stores the parameters where a contract says that they go. Returns whether the constructor does nothing else.</summary>
    private bool RunImported(IMethodSymbol constructor, List<Passed?> values)
    {
        if (ImportedMembers.GivenTo(semantics, constructor) is not { } members)
        {
            return false;
        }

        foreach (var (member, value) in members.Zip(values, (member, value) => (member, value)))
        {
            foreach (var store in member.Stores)
            {
                Store(store.Backing, store.IsChanged && value is not null ? value with { IsUnchanged = false } : value, store.IsAsGiven);
            }
        }

        // The base may have more state than its members, which only a clone keeps.
        OnlyStores = false;
        return semantics.Imports.Find(constructor.ContainingType)!.Copying.OnlyStores;
    }

    private void RunInitializers(IMethodSymbol constructor)
    {
        var type = constructor.ContainingType;
        foreach (var parameter in Symbols.IsPrimary(constructor) ? constructor.Parameters : [])
        {
            var positional = type.GetMembers(parameter.Name).FirstOrDefault(member => Symbols.Syntax(member) is ParameterSyntax);
            if ((type.IsRecord ? positional : parameter) is { } backing)
            {
                Store(backing, arguments.TryGetValue(parameter, out var value) ? value : null, isSure: true);
            }
        }

        foreach (var field in fields.All.Where(field => field.Owner.OriginalDefinition.Is(type)))
        {
            if (Bind(Symbols.Initializer(field.Backing)) is ISymbolInitializerOperation initializer)
            {
                Store(field.Backing, Evaluate(initializer.Value), isSure: true);
                OwnUses.NoteValue(field.Backing, initializer.Value);
            }
        }
    }

    private void RunCall(IMethodSymbol constructor, SyntaxNode? call)
    {
        if (Bind(call) is IInvocationOperation invocation)
        {
            var inOrder = invocation.Arguments.OrderBy(argument => argument.Parameter?.Ordinal);
            Run(invocation.TargetMethod, [.. inOrder.Select(argument => Evaluate(argument.Value))]);
        }
        else if (call is null && constructor.ContainingType.BaseType?.InstanceConstructors.OrderBy(other => other.Parameters.Length)
            .FirstOrDefault(other => other.Parameters.All(parameter => parameter.IsOptional || parameter.IsParams)) is { } implied)
        {
            Run(implied, []);
        }
    }

    private void RunStatements(IEnumerable<IOperation> statements)
    {
        var isSure = true;
        foreach (var statement in statements)
        {
            if (Assignments(statement) is [_, ..] assignments && assignments.TrueForAll(AssignsOwnMember))
            {
                assignments.ForEach(assignment => Assign(assignment.Target, assignment.Value, isSure));
                continue;
            }

            NoteOtherCode(statement);
            foreach (var (target, value) in statement.Descendants().OfType<IAssignmentOperation>().SelectMany(Assignments))
            {
                if (OwnUses.MemberOfThis(target) is { } member)
                {
                    Store(fields.BackingOf(member), Trace(value), isSure: false);
                }
            }

            isSure &= !statement.DescendantsAndSelf().Any(IsJump);
        }
    }

    private void Assign(IOperation target, IOperation value, bool isSure)
    {
        var member = OwnUses.MemberOfThis(target)!.OriginalDefinition;
        var backing = fields.BackingOf(member);

        // A property with no setter is assigned in its own field, whatever overrides it.
        var written = member is IPropertySymbol { SetMethod: not null } property ? fields.NearestOverride(property) : member;
        var isPlain = written.Is(backing) && (written is not IPropertySymbol actual || FieldTable.HasPlainSetter(actual));
        if (!isPlain)
        {
            NoteOtherCode(target);
        }

        Store(backing, Evaluate(value), isSure && isPlain);
        OwnUses.NoteValue(backing, value);
    }

    private void Store(ISymbol backing, Passed? value, bool isSure)
    {
        last[backing] = isSure && value is { IsUnchanged: true } ? value.Parameter : null;
        if (value is not null)
        {
            stored.Add((value, backing));
        }
    }

    private Passed? Evaluate(IOperation value)
    {
        var passed = Trace(value);
        if (passed is not { IsUnchanged: true } && !value.ConstantValue.HasValue)
        {
            NoteOtherCode(value);
        }

        return passed;
    }

    /// <summary>The parameter that an expression gives, perhaps guarded against null, or as a copy of a list of nodes.</summary>
    private Passed? Trace(IOperation? value)
    {
        switch (value)
        {
            case IParameterReferenceOperation reference when arguments.TryGetValue(reference.Parameter, out var passed):
                used.Add(passed.Parameter);
                return passed;
            case IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion:
                var kind = conversion.GetConversion();
                var keepsValue = kind.IsIdentity || kind.IsReference || kind.IsBoxing || kind.IsCollectionExpression;
                return Changed(Trace(conversion.Operand), unless: keepsValue);
            case ICoalesceOperation { WhenNull.Syntax: ThrowExpressionSyntax } guarded:
                OnlyStores = false;
                return Trace(guarded.Value);
            case ICollectionExpressionOperation { Elements: [ISpreadOperation spread] } when semantics.HoldsNodes(value.Type):
                return Changed(Trace(spread.Operand), unless: Shapes.Split(value.Type!).Holder.IsList());
            case IInvocationOperation call when IsListCopy(call.TargetMethod) && semantics.HoldsNodes(value.Type):
                var list = call.Instance ?? call.Arguments.FirstOrDefault()?.Value;
                return Changed(Trace(list), unless: !semantics.IsLocal(call.TargetMethod));
            default:
                return null;
        }

        static Passed? Changed(Passed? passed, bool unless) => unless || passed is null ? passed : passed with { IsUnchanged = false };
    }

    private void NoteOtherCode(IOperation code)
    {
        OnlyStores = false;
        OwnUses.Scan(code);
        foreach (var reference in code.DescendantsAndSelf().OfType<IParameterReferenceOperation>())
        {
            if (arguments.TryGetValue(reference.Parameter, out var passed))
            {
                used.Add(passed.Parameter);
                if (Writes.Change(reference))
                {
                    arguments[reference.Parameter] = passed with { IsUnchanged = false };
                }
                else if (CanChangeInside(passed.Parameter.Type))
                {
                    exposed.Add(passed.Parameter);
                }
            }
        }
    }

    private sealed record Passed(IParameterSymbol Parameter, bool IsUnchanged);
}
