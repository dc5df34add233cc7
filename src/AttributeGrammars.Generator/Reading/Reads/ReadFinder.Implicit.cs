using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Reads;

// Calls that the code doesn't show: those that the compiler writes, and those that other assemblies make back into the project.
// Whatever isn't known to be followed counts as unseen, and the getters then guard against values from an earlier evaluation.
internal sealed partial class ReadFinder
{
    private readonly HashSet<IMethodSymbol> calledBack = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the code that is being followed may never run, so that a read of a remote node is no error there.</summary>
    private bool isGuessing;

    private Circumstances Circumstances => isGuessing ? frame.Circumstances with { IsGuess = true } : frame.Circumstances;

    /// <summary>Whether all that the operation runs is in its children, or in its <see cref="ImplicitCalls"/>.</summary>
    private static bool HidesNoCall(IOperation operation) => operation
        is IVariableDeclarationGroupOperation or IVariableDeclarationOperation or IVariableDeclaratorOperation
        or IDeclarationExpressionOperation or IExpressionStatementOperation or IBranchOperation or IEmptyOperation or ILabeledOperation
        or ITryOperation or IReturnOperation or ILockOperation or IUsingOperation or IUsingDeclarationOperation
        or IMethodBodyBaseOperation or ICaseClauseOperation
        or IObjectOrCollectionInitializerOperation or IMemberInitializerOperation or IIncrementOrDecrementOperation
        or IIsTypeOperation or IRangeOperation or ISizeOfOperation or IUtf8StringOperation or IInstanceReferenceOperation
        or IInterpolatedStringOperation or IInterpolatedStringTextOperation or IInterpolatedStringAdditionOperation
        or IInterpolatedStringHandlerCreationOperation or IInterpolatedStringAppendOperation
        or IInterpolatedStringHandlerArgumentPlaceholderOperation;

    private static bool StartsThreads(IMethodSymbol method) =>
        method.ContainingNamespace.Name == "Tasks" || method.ContainingType.Name is "Thread" or "ThreadPool" or "ParallelEnumerable";

    private void Guess(Action follow)
    {
        var outer = isGuessing;
        isGuessing = true;
        Maybe(() =>
        {
            follow();
            return Origin.None;
        });
        isGuessing = outer;
    }

    /// <summary>Comes after the operation's children have been visited.</summary>
    private void FollowImplicitCalls(IOperation operation, Origin origin)
    {
        if (origin.IsThisOrChild)
        {
            Store(operation, origin);
        }

        foreach (var (declared, operands) in ImplicitCalls.Of(operation))
        {
            var instance = declared.IsStatic || operands.Count == 0 ? null : operands[0];
            var method = semantics.IsLocal(declared)
                ? declared
                : Helpers.Implementation(instance?.Type as INamedTypeSymbol, declared.OriginalDefinition);
            if (method is not null && semantics.IsLocal(method) || operation is ICollectionExpressionOperation)
            {
                List<Argument> values = [.. operands.Select(operand => new Argument(OriginOf(operand), operand))];
                var receiver = declared.IsStatic ? Origin.None : OriginOf(instance);
                Guess(() => Call(method ?? declared, receiver, instance, [.. values.Skip(declared.IsStatic ? 0 : 1)], operation));
            }
        }
    }

    private Origin OriginOf(IOperation? operand) =>
        operand is not null && frame.Variables.ContainsKey(operand) ? Load(operand) : Origin.Unknown;

    /// <summary>Follows the comparisons that a collection or a query makes of the rule's node and its children.</summary>
    private void FollowComparisons(IMethodSymbol method, TypeFlow flow, List<Argument> arguments)
    {
        foreach (var (compared, isOrder, position) in callbacks.ComparisonsIn(method))
        {
            var nodes = flow.Take(compared);
            var comparer = position < arguments.Count ? Unconverted(arguments[position.Value].Value) : null;
            if (!nodes.IsThisOrChild)
            {
                continue;
            }

            if (comparer is null or IDefaultValueOperation or { ConstantValue: { HasValue: true, Value: null } })
            {
                Compare(nodes, isOrder);
            }
            else
            {
                var contract = method.OriginalDefinition.Parameters[position!.Value].Type.OriginalDefinition;
                var bodies = contract.GetMembers().OfType<IMethodSymbol>()
                    .Select(member => Helpers.Implementation(comparer.Type as INamedTypeSymbol, member));
                foreach (var body in bodies.OfType<IMethodSymbol>().Where(semantics.IsLocal))
                {
                    Guess(() => Call(body, arguments[position.Value].Origin, comparer, [new(nodes, null), new(nodes, null)], null));
                }
            }
        }
    }

    /// <summary>Follows the nodes' own order or equality, where the user has written one.</summary>
    private void Compare(Origin nodes, bool isOrder)
    {
        if (!nodes.IsThisOrChild)
        {
            return;
        }

        string[] types = isOrder ? ["System.IComparable`1", "System.IComparable"] : ["System.IEquatable`1", "System.Object"];
        var methods = types.SelectMany(name => semantics.Compilation.GetTypeByMetadataName(name)?.GetMembers() ?? [])
            .OfType<IMethodSymbol>()
            .Where(method => method is { IsStatic: false, Name: "CompareTo" or nameof(Equals) or nameof(GetHashCode) });
        foreach (var method in methods.Where(method => semantics.Helpers.OverridesOf(method).Any(IsWritten)))
        {
            Guess(() => Dispatch(method, nodes, null, [new(nodes, null)]));
        }

        bool IsWritten(Override other) => semantics.IsLocal(other.Method) && !other.Method.IsImplicitlyDeclared;
    }

    /// <summary>
    /// Notes that code which can't be followed gets a value of this type, and may call its overrides, or those of what it holds.
    /// </summary>
    /// <param name="mayFormat">Whether that code may also make text of it.</param>
    private void CallBack(ITypeSymbol? type, bool mayFormat)
    {
        foreach (var callback in type is null || mayReadUnseen ? [] : callbacks.Of(type))
        {
            if ((mayFormat || !Callbacks.Formats(callback)) && calledBack.Add(callback))
            {
                // That they may run doesn't make them a rule's helpers.
                var known = helpers.Count;
                Guess(() => CallExactly(callback, Origin.Unknown, null, [], Circumstances));
                helpers.RemoveRange(known, helpers.Count - known);
            }
        }
    }

    /// <summary>A value loses its type, and with it goes the knowledge of which overrides a call on it runs.</summary>
    private void NoteConversion(IConversionOperation conversion)
    {
        var (from, to) = (conversion.Operand.Type, conversion.Type);

        // The operation doesn't show how each element of a tuple is converted.
        var convertsWhole = !conversion.Conversion.IsIdentity && conversion.Operand is not ITupleOperation;
        mayReadUnseen |= convertsWhole && IsTupleOfOwnTypes(from) && IsTuple(to);
        var isOnlyCompared = conversion.Parent
            is IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals }
            or IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: nameof(ReferenceEquals) } };
        var isObject = to is { SpecialType: SpecialType.System_Object } or { Name: "IFormattable" or "ISpanFormattable" };
        if (from is not null && to is not null && !isOnlyCompared && !semantics.IsLocal(to) && (isObject || semantics.IsLocal(from)))
        {
            CallBack(from, mayFormat: isObject);
        }
    }

    private static bool IsTuple(ITypeSymbol? type) => type is not null && Shapes.WithoutNullable(type).IsTupleType;

    private bool IsTupleOfOwnTypes(ITypeSymbol? type) => IsTuple(type) && type!.Components().Any(semantics.IsLocal);

    /// <summary>The origin of a value that was put somewhere by code that we have not seen.</summary>
    private Origin Stored(ITypeSymbol type)
    {
        bool CanHideCode(ITypeSymbol part) => part is not ITypeParameterSymbol && NodeReach.CanHideCode(semantics, part);
        mayReadUnseen |= TypeFlow.CanHoldNodes(type) && type.Components().Any(CanHideCode);
        CallBack(semantics.IsLocal(type) ? null : type, mayFormat: false);
        return Origin.Unknown;
    }

    /// <summary>Notes that code which can't be followed gets a value, and could call its virtual methods or reflect on it.</summary>
    private void Escape(Origin origin, ITypeSymbol? type)
    {
        mayReadUnseen |= origin.IsThisOrChild || (type is not null && NodeReach.HeldAtAnyDepth(semantics, type).Any());
        CallBack(type, mayFormat: true);
        Release(origin);
    }
}
