using System.Runtime.CompilerServices;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Reads;

// Expressions and statements.
internal sealed partial class ReadFinder
{
    /// <summary>The origin of the innermost <c>?.</c>'s receiver.</summary>
    private Origin accessed = Origin.Unknown;

    /// <summary>The innermost object or collection that is being initialized.</summary>
    private IOperation? initialized;

    /// <summary>The method, lambda or local function that a <c>return</c> leaves.</summary>
    private ISymbol? returning;

    private static bool MayLeave(IOperation statement) =>
        statement.DescendantsAndSelf().Any(operation => operation is IReturnOperation or IBranchOperation or IThrowOperation);

    private Origin Visit(IOperation? operation)
    {
        if (operation is null)
        {
            return Origin.None;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        steps++;
        var origin = operation switch
        {
            ILiteralOperation or IDefaultValueOperation or INameOfOperation or ITypeOfOperation => Origin.None,
            ILocalFunctionOperation or IDiscardOperation => Origin.None,
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => frame.This,
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } when initialized is not null =>
                Load(initialized),
            ILocalReferenceOperation reference => Load(reference.Local),
            IParameterReferenceOperation reference => Parameter(reference.Parameter),
            IFieldReferenceOperation reference => Field(reference.Field, Visit(reference.Instance)),
            IPropertyReferenceOperation reference => Property(reference.Property, Visit(reference.Instance), reference),
            IInvocationOperation call => Call(call.TargetMethod, Visit(call.Instance), call.Instance, Arguments(call.Arguments), call),
            IObjectCreationOperation creation => Create(creation),
            IConversionOperation conversion => Convert(conversion),
            IBinaryOperation binary => Binary(binary),
            IUnaryOperation unary => Operator(unary.OperatorMethod, unary, (Visit(unary.Operand), unary.Operand)),
            IAnonymousFunctionOperation lambda => Origin.Of(Declare(new Closure(lambda.Symbol, lambda.Body, frame))),
            IMethodReferenceOperation group => Origin.Of(Declare(new MethodGroup(group.Method, Visit(group.Instance), group))),
            IConditionalOperation choice => After(choice.Condition, () => Maybe(choice.WhenTrue).Or(Maybe(choice.WhenFalse))),
            ICoalesceOperation choice => Visit(choice.Value).Or(Maybe(choice.WhenNull)),
            IConditionalAccessOperation access => AccessIfPresent(access),
            IConditionalAccessInstanceOperation => accessed,
            IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IInlineArrayAccessOperation => Element(operation),
            IArrayCreationOperation or IArrayInitializerOperation or ICollectionExpressionOperation => UnionOfChildren(operation),
            IDelegateCreationOperation or IAwaitOperation or ITranslatedQueryOperation or IArgumentOperation => UnionOfChildren(operation),
            ISpreadOperation spread => TypeFlow.Elements(Visit(spread.Operand), spread.Operand.Type),
            ITupleOperation tuple => Origin.OfParts(tuple.Elements.Select(Visit)),
            IAnonymousObjectCreationOperation creation => Origin.OfParts(creation.Initializers.Select(VisitInitialValue)),
            IAssignmentOperation assignment => Assign(assignment),
            IIsPatternOperation test => Match(test.Pattern, Visit(test.Value)),
            ISwitchExpressionOperation choice => Switch(choice),
            IInterpolationOperation hole => After(hole.Alignment, () => Print(Visit(hole.Expression), hole.Expression)),
            IThrowOperation thrown => After(thrown.Exception, () => Origin.None),
            IInvalidOperation or IDynamicInvocationOperation or IDynamicMemberReferenceOperation => Opaque(operation),
            IDynamicIndexerAccessOperation or IDynamicObjectCreationOperation => Opaque(operation),
            _ => Statement(operation),
        };
        origin = TypeFlow.CanHoldNodes(operation.Type) ? origin : Origin.None;
        mayReadUnseen |= operation is IAwaitOperation;
        FollowImplicitCalls(operation, origin);
        return origin;
    }

    private Origin Statement(IOperation operation)
    {
        switch (operation)
        {
            case IBlockOperation block:
                var outer = isConditional;
                for (var i = 0; i < block.Operations.Length; i++)
                {
                    isConditional |= i > 0 && block.Operations[i - 1] is not ILocalFunctionOperation && MayLeave(block.Operations[i - 1]);
                    Visit(block.Operations[i]);
                }

                isConditional = outer;
                break;
            case IReturnOperation exit when returning is { } function:
                Store(function, Visit(exit.ReturnedValue));
                break;
            case IVariableDeclaratorOperation { Initializer: { } initializer } declarator:
                Store(declarator.Symbol, Visit(initializer.Value));
                break;
            case IForEachLoopOperation loop:
                Loop(loop);
                break;
            case ISwitchOperation choice:
                Switch(choice);
                break;
            case ICatchClauseOperation or ILoopOperation:
                Maybe(() => VisitChildren(operation));
                break;
            case IWithOperation with:
                NoteSharing(Visit(with.Operand), with.Type);
                return After(with.Initializer, () => Origin.Unknown);
            case ISymbolInitializerOperation initializer:
                Release(Visit(initializer.Value));
                break;
            default:
                mayReadUnseen |= !HidesNoCall(operation);
                return VisitChildren(operation);
        }

        return Origin.None;
    }

    private Origin VisitChildren(IOperation operation)
    {
        foreach (var child in operation.ChildOperations)
        {
            Visit(child);
        }

        return Origin.Unknown;
    }

    private Origin UnionOfChildren(IOperation operation) => Origin.Union(operation.ChildOperations.Select(Visit));

    private Origin VisitInitialValue(IOperation member) => Visit((member as IAssignmentOperation)?.Value ?? member);

    private Origin After(IOperation? first, Func<Origin> then)
    {
        Visit(first);
        return then();
    }

    private Origin Opaque(IOperation operation)
    {
        foreach (var child in operation.ChildOperations)
        {
            var origin = Visit(child);
            reachesUnresolvedCode |= operation is IInvalidOperation && origin.IsThisOrChild;
            Escape(origin, child.Type);
        }

        mayReadUnseen = true;
        return Origin.Unknown;
    }

    private Origin Parameter(IParameterSymbol parameter) =>
        frame.Variables.ContainsKey(parameter) ? Load(parameter)
        : parameter.Is(scope.Node) ? Origin.Of(new Self())
        : parameter.ContainingSymbol is INamedTypeSymbol ? frame.This // The receiver of an extension block.
        : MemberOf(frame.This, parameter) ?? Stored(parameter.Type);

    private Origin Field(IFieldSymbol field, Origin receiver)
    {
        if (field.ContainingType is { IsTupleType: true, TupleElements: var elements })
        {
            var name = (field.CorrespondingTupleField ?? field).Name;
            var position = elements.ToList().FindIndex(element => element.CorrespondingTupleField?.Name == name);
            return position < 0 ? receiver : receiver.Part(position, elements.Length);
        }

        NoteMemberOf(receiver, field);
        return MemberOf(receiver, field) ?? Stored(field.Type);
    }

    private Origin Property(IPropertySymbol property, Origin receiver, IPropertyReferenceOperation? reference)
    {
        if (semantics.IsAttribute(property))
        {
            return ReadAttribute(property, receiver, reference);
        }

        if (property.ContainingType.IsAnonymousType)
        {
            var names = property.ContainingType.GetMembers().OfType<IPropertySymbol>().Select(member => member.Name).ToList();
            return receiver.Part(names.IndexOf(property.Name), names.Count);
        }

        NoteMemberOf(receiver, property);
        if (MemberOf(receiver, property, reference?.Instance) is { } member)
        {
            return member;
        }

        return property.GetMethod is { } getter
            ? Call(getter, receiver, reference?.Instance, Arguments(reference?.Arguments ?? default), reference)
            : Origin.Unknown;
    }

    private Origin Element(IOperation access)
    {
        var collection = access.ChildOperations.First();
        var origin = TypeFlow.Elements(Visit(collection), collection.Type);
        foreach (var index in access.ChildOperations.Skip(1))
        {
            Visit(index);
        }

        return origin;
    }

    private Origin AccessIfPresent(IConditionalAccessOperation access)
    {
        var (outer, receiver) = (accessed, Visit(access.Operation));
        accessed = receiver;
        var origin = Maybe(access.WhenNotNull);
        accessed = outer;
        return origin;
    }

    private Origin Create(IObjectCreationOperation creation)
    {
        var made = creation.Constructor is { } constructor
            ? Call(constructor, Origin.Unknown, null, Arguments(creation.Arguments), creation)
            : Origin.Unknown;
        if (creation.Initializer is null)
        {
            return made;
        }

        var outer = initialized;
        Store(initialized = creation, made);
        Visit(creation.Initializer);
        initialized = outer;
        return Load(creation);
    }

    private Origin Convert(IConversionOperation conversion)
    {
        var operand = Visit(conversion.Operand);
        NoteConversion(conversion);
        return conversion.OperatorMethod is { } method
            ? Operator(method, conversion, (operand, conversion.Operand))
            : TypeFlow.View(operand, conversion.Operand.Type, conversion.Type);
    }

    /// <summary>A long sum leans to the left, so that side is walked in a loop.</summary>
    private Origin Binary(IBinaryOperation root)
    {
        var spine = new Stack<IBinaryOperation>([root]);
        while (spine.Peek().LeftOperand is IBinaryOperation left)
        {
            spine.Push(left);
        }

        var origin = Visit(spine.Peek().LeftOperand);
        foreach (var binary in spine)
        {
            var right = ImplicitCalls.ShortCircuits(binary) ? Maybe(binary.RightOperand) : Visit(binary.RightOperand);
            origin = binary is { OperatorMethod: null, Type.SpecialType: SpecialType.System_String }
                ? Print(origin, binary.LeftOperand).Or(Print(right, binary.RightOperand))
                : Operator(binary.OperatorMethod, binary, (origin, binary.LeftOperand), (right, binary.RightOperand));
            FollowImplicitCalls(binary, origin);
        }

        return origin;
    }

    private Origin Operator(IMethodSymbol? method, IOperation operation, params (Origin Origin, IOperation Value)[] operands)
    {
        List<Argument> arguments = [.. operands.Select(operand => new Argument(operand.Origin, operand.Value))];
        return method is null ? Origin.Union(operands.Select(operand => operand.Origin))
            : method.IsStatic ? Call(method, Origin.None, null, arguments, operation)
            : Call(method, operands[0].Origin, operands[0].Value, [.. arguments.Skip(1)], operation);
    }

    private Origin Assign(IAssignmentOperation assignment)
    {
        var readsTarget = assignment is not (ISimpleAssignmentOperation or IDeconstructionAssignmentOperation);
        var before = readsTarget ? Visit(assignment.Target) : Origin.None;
        var value = assignment is ICoalesceAssignmentOperation ? Maybe(assignment.Value) : Visit(assignment.Value);
        if (assignment is ICompoundAssignmentOperation compound)
        {
            value = compound is { OperatorMethod: null, Type.SpecialType: SpecialType.System_String }
                ? Print(value, compound.Value)
                : Operator(compound.OperatorMethod, compound, (before, compound.Target), (value, compound.Value));
        }

        Assign(assignment.Target, value, DeconstructionOf(assignment));
        return before.Or(value);
    }

    /// <summary>Makes the value one that the target may hold.</summary>
    private void Put(IOperation? target, Origin value)
    {
        switch (target)
        {
            case ILocalReferenceOperation reference:
                Store(reference.Local, value);
                break;
            case IVariableDeclaratorOperation declarator:
                Store(declarator.Symbol, value);
                break;
            case IParameterReferenceOperation { Parameter: var parameter } when frame.Variables.TryGetValue(parameter, out var variable):
                // The caller may hold the same collection, and doesn't learn what was added.
                var changesInside = parameter.RefKind == RefKind.None && target.Parent is not IAssignmentOperation;
                mayReadUnseen |= changesInside && variable.Origin.IsThisOrChild && !variable.Origin.Or(value).Equals(variable.Origin);
                Store(parameter, value);
                break;
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } when initialized is not null:
                Store(initialized, value);
                break;
            case IDeclarationExpressionOperation or IConversionOperation:
            case IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation:
            case IFieldReferenceOperation { Field.ContainingType.IsTupleType: true }:
                Put(target.ChildOperations.First(), value);
                break;
            default:
                Release(value);
                break;
        }
    }
}
