using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Rules;

/// <param name="Site">The work in the rule's own text, or the call there that leads to it.</param>
/// <param name="List">The list of children that it goes through.</param>
internal sealed record ListWork(SyntaxNode Site, string List);

/// <summary>
/// Finds where a function goes through a list of its node's children. It interprets the code once over <see cref="Extent"/>s.
/// All that follows from it is a warning, so it says nothing of code that it can't follow.
/// </summary>
internal sealed partial class ListWorkFinder(RuleScope scope)
{
    private const int DeepestCode = 150;
    private const int MostSteps = 20_000;

    private readonly Dictionary<ISymbol, Extent> variables = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<(IMethodSymbol, Extent, EquatableArray<Extent>), Outcome> calls = [];
    private Outcome current = new(new(ExtentKind.Node));
    private int depth;
    private int steps;

    /// <param name="function">A lambda or a method group.</param>
    /// <param name="arguments">The extents of what it is given.</param>
    public ListWork? Find(IOperation function, List<Extent> arguments)
    {
        Invoke(function, arguments);
        return current.MayCache ? null : current.Work;
    }

    private Extent Visit(IOperation? operation)
    {
        if (operation is null || depth == DeepestCode || ++steps > MostSteps)
        {
            return Extent.Other;
        }

        depth++;
        var extent = operation.ConstantValue.HasValue ? Extent.Constant : Interpret(operation);
        depth--;
        return extent;
    }

    private Extent Interpret(IOperation operation) => operation switch
    {
        // A function costs nothing until it is called, and an exception ends the evaluation.
        IAnonymousFunctionOperation or ILocalFunctionOperation or IThrowOperation => Extent.Other,
        IInstanceReferenceOperation => Symbols.IsThis(operation) ? current.This : Extent.Other,
        ILocalReferenceOperation local => ValueOf(local.Local),
        IParameterReferenceOperation { Parameter: var parameter } => ListIn(current.This, parameter) ?? ValueOf(parameter),
        IFieldReferenceOperation field => ListIn(Visit(field.Instance), field.Field) ?? ValueOf(field.Field),
        IPropertyReferenceOperation property => Read(property),
        IArrayElementReferenceOperation { Indices: [var index] } element => Element(element, element.ArrayReference, index),
        IImplicitIndexerReferenceOperation element => Element(element, element.Instance, element.Argument),
        IInvocationOperation call => Call(call, call.TargetMethod, Visit(call.Instance), call.Arguments),
        IObjectCreationOperation { Constructor: { } constructor } creation => Create(creation, constructor),
        IConversionOperation conversion => Visit(conversion.Operand),
        ITranslatedQueryOperation query => Visit(query.Operation),
        ICoalesceOperation choice => Visit(choice.Value).Or(Visit(choice.WhenNull)),
        IConditionalAccessOperation access => Access(access),
        IConditionalAccessInstanceOperation => current.Accessed,
        IConditionalOperation choice => Choose(choice),
        IBinaryOperation binary => Combine(binary),
        IRangeOperation range => SizeOf(range),
        IVariableDeclaratorOperation declarator => Store(declarator.Symbol, Visit(declarator.GetVariableInitializer()?.Value)),
        IFieldInitializerOperation { InitializedFields: [var field] } initializer => Store(field, Visit(initializer.Value)),
        IPropertyInitializerOperation { InitializedProperties: [var property] } initializer => Store(property, Visit(initializer.Value)),
        ISimpleAssignmentOperation or ICoalesceAssignmentOperation => Assign((IAssignmentOperation)operation),
        IReturnOperation exit => current.Result = current.Result.Or(Visit(exit.ReturnedValue)),
        ISpreadOperation spread => GoThrough(Visit(spread.Operand), spread),
        IForEachLoopOperation loop => Repeat(loop),
        IForLoopOperation loop => Repeat(loop, loop.Before, loop.Condition),
        IWhileLoopOperation loop => Repeat(loop, [], loop.Condition),
        _ => VisitAll(operation.ChildOperations),
    };

    private Extent VisitAll(IEnumerable<IOperation> operations)
    {
        foreach (var operation in operations)
        {
            Visit(operation);
        }

        return Extent.Other;
    }

    private Extent ValueOf(ISymbol variable) => variables.TryGetValue(variable.OriginalDefinition, out var extent) ? extent : Extent.Other;

    private Extent Store(ISymbol variable, Extent value) => variables[variable.OriginalDefinition] = value;

    private Extent Assign(IAssignmentOperation assignment)
    {
        var value = Visit(assignment.Value);
        switch (assignment.Target)
        {
            case ILocalReferenceOperation local:
                return Store(local.Local, value);
            case IMemberReferenceOperation { Member: not IPropertySymbol { IsIndexer: true } } target:
                var outlivesCall = target.Member.IsStatic || Visit(target.Instance).Kind == ExtentKind.Node;
                current.MayCache |= outlivesCall || assignment is ICoalesceAssignmentOperation;
                return Store(target.Member, value);
            default:
                return value;
        }
    }

    private Extent Access(IConditionalAccessOperation access)
    {
        current.Accessed = Visit(access.Operation);
        return Visit(access.WhenNotNull);
    }

    /// <summary>Null unless the member is a list of the children of the rule's node.</summary>
    private Extent? ListIn(Extent owner, ISymbol member)
    {
        var isList = owner.Kind == ExtentKind.Node
            && (member is IPropertySymbol property && property.IsComputedChild()
                ? Shapes.Split(property.Type).Holder.IsList()
                : scope.Members.Find(member) is { IsChild: true } use && use.Member.Model.Holder.IsList());
        return isList ? new(ExtentKind.List, member.Name) : null;
    }

    private Extent Read(IPropertyReferenceOperation read)
    {
        var (owner, property) = (Visit(read.Instance), read.Property);
        if (owner.IsSequence)
        {
            VisitAll(read.Arguments);
            return property.Name is "Length" or "Count" ? owner.As(ExtentKind.Length) : property.Name == "Span" ? owner : Extent.Other;
        }

        return ListIn(owner, property) ?? ValueOf(property).Or(Call(read, property.GetMethod, owner, read.Arguments));
    }

    /// <summary>A range of an array or a list is a copy, and that of a span is a view.</summary>
    private Extent Element(IOperation element, IOperation list, IOperation index)
    {
        var (whole, size) = (Visit(list), Visit(index));
        if (index.Type?.Name != "Range" || !size.IsLarge)
        {
            return Extent.Other;
        }

        return element.Type is { Name: "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory" } ? whole : GoThrough(whole, element);
    }

    private Extent GoThrough(Extent sequence, IOperation at)
    {
        Note(sequence.IsSequence ? sequence.List : null, at);
        return Extent.Other;
    }

    private void Note(string? list, IOperation at) => current.Work ??= list is null ? null : new(at.Syntax, list);

    private Extent Create(IObjectCreationOperation creation, IMethodSymbol constructor)
    {
        var result = Call(creation, constructor, Extent.Other, creation.Arguments);
        Visit(creation.Initializer);
        return result;
    }

    private Extent Call(IOperation call, IMethodSymbol? method, Extent receiver, IEnumerable<IArgumentOperation> written)
    {
        var arguments = written.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value).ToList();
        var extents = arguments.ConvertAll(Visit);

        // A constructor keeps a function for later, as that of Lazy does. A method is taken to call it.
        if (method?.MethodKind != MethodKind.Constructor)
        {
            arguments.OfType<IDelegateCreationOperation>().ToList().ForEach(function => Invoke(function.Target, []));
        }

        return method is null ? Extent.Other : Call(call, method, receiver, extents);
    }

    private void Invoke(IOperation function, List<Extent> arguments)
    {
        if (function is IAnonymousFunctionOperation lambda)
        {
            var result = current.Result;
            Pass(lambda.Symbol, arguments);
            Visit(lambda.Body);
            current.Result = result;
        }
        else if (function is IMethodReferenceOperation group)
        {
            Call(group, group.Method, Visit(group.Instance), arguments);
        }
    }

    private Extent Call(IOperation call, IMethodSymbol method, Extent receiver, List<Extent> arguments)
    {
        // An attribute is computed once for its node.
        if (scope.Semantics.IsAttribute(method.AssociatedSymbol ?? method))
        {
            return Extent.Other;
        }

        var target = receiver.Kind == ExtentKind.Node ? Helpers.Implementation(scope.Type, method.OriginalDefinition) ?? method : method;
        if (!scope.Semantics.IsLocal(target) || target.IsAbstract || target.MethodKind == MethodKind.DelegateInvoke)
        {
            var (result, traversed) = LibraryCosts.Of(method, receiver, arguments);
            Note(traversed, call);
            return result;
        }

        var outcome = Follow(target.OriginalDefinition, target.MethodKind == MethodKind.LocalFunction ? current.This : receiver, arguments);
        Note(outcome.MayCache ? null : outcome.Work?.List, call);
        return outcome.Result;
    }

    /// <summary>A recursive call finds the outcome so far.</summary>
    private Outcome Follow(IMethodSymbol method, Extent receiver, List<Extent> arguments)
    {
        method = method.PartialImplementationPart ?? method;
        (IMethodSymbol, Extent, EquatableArray<Extent>) key = (method, receiver, [.. arguments]);
        if (!calls.TryGetValue(key, out var outcome))
        {
            var caller = current;
            current = calls[key] = outcome = new(receiver);
            Pass(method, arguments);
            VisitAll(BodyOf(method));
            current = caller;
        }

        return outcome;
    }

    private IEnumerable<IOperation> BodyOf(IMethodSymbol method) => (method.MethodKind, Symbols.Syntax(method)) switch
    {
        (MethodKind.LocalFunction, { } local) => scope.ModelOf(local).GetOperation(local)?.ChildOperations.ToList() ?? [],
        (_, var syntax) => FileSummary.LooksLikeRules(syntax) ? [] : scope.Semantics.Helpers.BodyOf(method),
    };

    private void Pass(IMethodSymbol method, List<Extent> arguments)
    {
        foreach (var parameter in method.Parameters)
        {
            Store(parameter, arguments.ElementAtOrDefault(parameter.Ordinal));
        }
    }

    /// <summary>What one call of the rule's function, or of a helper, has been found to do.</summary>
    private sealed class Outcome(Extent receiver)
    {
        public Extent This => receiver;

        /// <summary>What stands before the latest <c>?.</c>.</summary>
        public Extent Accessed { get; set; }

        public Extent Result { get; set; }

        public ListWork? Work { get; set; }

        /// <summary>Whether it stores something that outlives the call, and so may do its work only the first time.</summary>
        public bool MayCache { get; set; }
    }
}
