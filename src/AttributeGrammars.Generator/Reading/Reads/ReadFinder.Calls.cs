using System.Collections.Immutable;
using AttributeGrammars.Generator.Reading.Binding;
using AttributeGrammars.Generator.Reading.Caching;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Reads;

// Calls of methods: the project's own, and those of other assemblies.
internal sealed partial class ReadFinder
{
    /// <summary>A call below this many others waits for a shallower stack.</summary>
    private const int DeepestCall = 48;

    private readonly Dictionary<CallKey, Frame> frames = [];
    private readonly Queue<Action> postponed = [];
    private int depth;

    private static bool IsCollectionCode(ISymbol method) =>
        method.ContainingNamespace is { Name: "Linq" or "Collections" } or { ContainingNamespace.Name: "Collections" }
        || method.ContainingType is { SpecialType: SpecialType.System_Array }
            or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T }
            or { Name: "MemoryExtensions" or "Span" or "ReadOnlySpan" or "ValueTuple" or "Tuple" or "ArgumentNullException" };

    /// <summary>Whether a collection's method is known to keep nothing that it is given.</summary>
    private static bool OnlySearches(IMethodSymbol method) =>
        method.Name.StartsWith("Contains", StringComparison.Ordinal) || method.Name is "IndexOf" or "Remove" or "TryGetValue" or "get_Item";

    private static Origin UnionOf(List<Argument> arguments) => Origin.Union(arguments.Select(argument => argument.Origin));

    /// <summary>Visits them as they are written, and gives them in the order of their parameters.</summary>
    private List<Argument> Arguments(ImmutableArray<IArgumentOperation> arguments)
    {
        if (arguments.IsDefaultOrEmpty)
        {
            return [];
        }

        var visited = arguments.Select(argument => (argument.Parameter?.Ordinal, Value: VisitArgument(argument))).ToList();
        return [.. visited.OrderBy(pair => pair.Ordinal).Select(pair => pair.Value)];
    }

    private Argument VisitArgument(IArgumentOperation argument) =>
        new(argument.Parameter?.RefKind == RefKind.Out ? Origin.None : VisitArgumentValue(argument), argument.Value);

    private Origin Call(IMethodSymbol method, Origin receiver, IOperation? instance, List<Argument> arguments, IOperation? at)
    {
        if (frame.Method is null && at is not null)
        {
            site = at.Syntax;
        }

        // Generic code, here or elsewhere, may call what its type arguments implement.
        foreach (var type in method.TypeArguments.Concat(method.ContainingType.TypeArguments))
        {
            CallBack(type, mayFormat: !IsCollectionCode(method) || method.Name == nameof(ToString));
        }

        Origin result;
        if (method.MethodKind == MethodKind.DelegateInvoke)
        {
            result = Invoke(receiver, arguments.ConvertAll(argument => argument.Origin), isSure: true);
        }
        else if (DeclarationOfLocal(method) is { Body: { } body } function)
        {
            result = Run(new(function.Symbol, body, frame), arguments);
        }
        else if (semantics.IsAttribute(method))
        {
            result = ReadAttribute(method, receiver, at);
        }
        else if (method.ExtendedNode() is not null && arguments is [var node, ..])
        {
            result = ReadAttribute(method, node.Origin, at);
        }
        else
        {
            var isVirtual = MayRunOverride(method, receiver, instance);
            if (!isVirtual && method is { IsStatic: true, IsAbstract: true } && arguments.Exists(argument => argument.Origin.IsThisOrChild))
            {
                Guess(() => Dispatch(method, receiver, null, arguments));
            }

            result = isVirtual
                ? Dispatch(method, receiver, instance, arguments)
                : CallExactly(method, receiver, instance, arguments, Circumstances);
        }

        foreach (var (parameter, argument) in method.Parameters.Zip(arguments, (parameter, argument) => (parameter, argument)))
        {
            if (parameter.IsRefOrOut())
            {
                Put(argument.Value, argument.Returned);
            }
        }

        return result;
    }

    private ILocalFunctionOperation? DeclarationOfLocal(IMethodSymbol method) =>
        method.MethodKind == MethodKind.LocalFunction && Symbols.Syntax(method) is { } local
            ? scope.ModelOf(local).GetOperation(local) as ILocalFunctionOperation
            : null;

    /// <summary>Whether the call is virtual, and may come to one of the project's overrides.</summary>
    private bool MayRunOverride(IMethodSymbol method, Origin receiver, IOperation? instance) =>
        Helpers.IsVirtual(method) && !Symbols.IsBase(instance)
        && (semantics.IsLocal(method) || semantics.IsNode(instance?.Type) || (receiver.IsThisOrChild && !IsCollectionCode(method)));

    /// <summary>Follows each body that a virtual call may run.</summary>
    private Origin Dispatch(IMethodSymbol method, Origin receiver, IOperation? instance, List<Argument> arguments)
    {
        followedCalls = true;
        var (overrides, now, result) = (semantics.Helpers.OverridesOf(method), Circumstances, Origin.None);
        foreach (var source in receiver.Sources.IsEmpty ? Origin.Unknown.Sources : receiver.Sources)
        {
            var declared = source switch
            {
                Self => now.OnlyIn ?? scope.Type,
                Child child => child.Node,
                _ => instance?.Type?.OriginalDefinition as INamedTypeSymbol,
            };
            var known = declared?.TypeKind == TypeKind.Interface ? null : declared;
            var below = OverridesBelow(known, overrides).ToList();
            var nearest = Helpers.Implementation(known, method.OriginalDefinition) ?? method;
            var bodies = below.Select(other => (Type: (INamedTypeSymbol?)other.Type, Body: other.Method)).Prepend((null, nearest));
            foreach (var (type, body) in bodies.Where(pair => !pair.Body.IsAbstract || !semantics.IsLocal(pair.Body)))
            {
                var again = OverridesBelow(type, below).Select(other => semantics.Id(other.Type));
                var circumstances = source is Self
                    ? now with { OnlyIn = type ?? now.OnlyIn, NotIn = [.. now.NotIn.Union(again)] }
                    : now with { IsGuess = now.IsGuess || (type is not null && !semantics.IsNode(type)) };
                Origin Follow() => CallExactly(body, Origin.Of(source), instance, arguments, circumstances);
                result = result.Or(source is Self || below.Count == 0 ? Follow() : Maybe(Follow));
            }
        }

        return result;
    }

    /// <summary>All of them, if the type is not known.</summary>
    private static IEnumerable<Override> OverridesBelow(INamedTypeSymbol? type, IEnumerable<Override> overrides) =>
        type is null ? overrides : overrides.Where(other => other.Type.IsBelow(type));

    private Origin CallExactly(
        IMethodSymbol method, Origin receiver, IOperation? instance, List<Argument> arguments, Circumstances circumstances)
    {
        if (!semantics.IsLocal(method))
        {
            return CallUnseen(method, receiver, instance, arguments);
        }

        method = method.OriginalDefinition;
        if (method.AssociatedSymbol is IPropertySymbol property && method.MethodKind == MethodKind.PropertyGet)
        {
            // An override or an interface leads here.
            var value = semantics.IsAttribute(property) ? ReadAttribute(property, receiver, null) : MemberOf(receiver, property, instance);
            if (value is not null)
            {
                return value;
            }
        }

        followedCalls = true;
        method = method.PartialImplementationPart ?? method;
        var isOffLimits = FileSummary.LooksLikeRules(Symbols.Syntax(method));
        mayReadUnseen |= isOffLimits;
        var code = isOffLimits ? [] : semantics.Helpers.BodyOf(method);
        if (code.Length == 0 || method.MethodKind == MethodKind.Constructor)
        {
            NoteUnwrittenCode(method, receiver, arguments);
        }

        if (code.Length == 0)
        {
            return Stored(method.ReturnType);
        }

        if (Summarized(method, receiver, arguments, circumstances) is { } summarized)
        {
            return summarized;
        }

        if (steps > MostSteps)
        {
            mayReadUnseen = true;
            return Origin.Unknown;
        }

        var key = new CallKey(method, receiver, [.. arguments.Select(argument => argument.Origin)], circumstances, isConditional);
        var (caller, callerReturning) = (frame, returning);
        frame = frames.TryGetValue(key, out var known) ? known : frames[key] = new(method, receiver, circumstances);
        if (frame.Pass != pass)
        {
            (frame.Pass, returning) = (pass, method);
            Pass(method, arguments);
            RunBody(code);
        }

        var result = Results(method, arguments);
        (frame, returning) = (caller, callerReturning);
        return method.MethodKind == MethodKind.Constructor ? Origin.Unknown : result;
    }

    /// <summary>The arguments are stored. Or the compiler writes the body, or another generator does.</summary>
    private void NoteUnwrittenCode(IMethodSymbol method, Origin receiver, List<Argument> arguments)
    {
        arguments.ForEach(argument => Release(argument.Origin));
        var prints = method.Name is nameof(ToString) or "PrintMembers";
        mayReadUnseen |= prints && (receiver.IsThisOrChild || semantics.IsNode(method.ContainingType));
        var isOfRecord = method is { IsImplicitlyDeclared: true, MethodKind: MethodKind.Ordinary or MethodKind.UserDefinedOperator };
        CallBack(isOfRecord ? method.ContainingType : null, mayFormat: prints);
        if (isOfRecord && method.MethodKind == MethodKind.UserDefinedOperator)
        {
            Compare(UnionOf(arguments), isOrder: false);
        }

        mayReadUnseen |= (method.IsPartialDefinition || method.IsExtern) && method.AssociatedSymbol?.IsFilled() != true;
    }

    /// <summary>If the body has to wait, its caller goes on with the result of the last pass, and its growth brings another.</summary>
    private void RunBody(IOperation[] code)
    {
        if (depth == DeepestCall)
        {
            var context = (frame, returning, site, isConditional, isGuessing);
            postponed.Enqueue(() =>
            {
                (frame, returning, site, isConditional, isGuessing) = context;
                RunBody(code);
            });
            return;
        }

        depth++;
        Array.ForEach(code, part => Visit(part));
        depth--;
    }

    private void RunPostponedCalls()
    {
        var context = (frame, returning, site, isConditional, isGuessing);
        while (postponed.Count > 0)
        {
            postponed.Dequeue()();
        }

        (frame, returning, site, isConditional, isGuessing) = context;
    }

    private void Pass(IMethodSymbol method, List<Argument> arguments)
    {
        foreach (var parameter in method.Parameters)
        {
            Store(parameter, parameter.Ordinal < arguments.Count ? arguments[parameter.Ordinal].Origin : Origin.Unknown);
        }
    }

    private Origin Results(IMethodSymbol method, List<Argument> arguments)
    {
        foreach (var parameter in method.Parameters.Where(parameter => parameter.IsRefOrOut() && parameter.Ordinal < arguments.Count))
        {
            arguments[parameter.Ordinal].Returned = arguments[parameter.Ordinal].Returned.Or(Load(parameter));
        }

        return Load(method);
    }

    /// <summary>Goes by the signature of a method of another assembly.</summary>
    private Origin CallUnseen(IMethodSymbol method, Origin receiver, IOperation? instance, List<Argument> arguments)
    {
        var (definition, isCollection) = (method.OriginalDefinition, IsCollectionCode(method));
        var subject = arguments is [var first] ? first : new(receiver, instance);
        var isCast = method.Name is "Cast" or "OfType" or "As" or "CastArray";
        var otherwise = !isCollection ? Origin.Unknown
            : isCast ? TypeFlow.Elements(subject.Origin, Unconverted(subject.Value)?.Type)
            : Origin.None;
        var flow = new TypeFlow { Otherwise = otherwise };
        if (!method.IsStatic && method.MethodKind != MethodKind.Constructor)
        {
            flow.Give(definition.ContainingType, TypeFlow.View(receiver, instance?.Type, method.ContainingType));
        }

        var pairs = definition.Parameters.Zip(arguments, (parameter, argument) => (parameter.Type, Argument: argument)).ToList();
        var isFunction = pairs.ToLookup(pair => pair.Type.TypeKind == TypeKind.Delegate);
        var hasNews = false;
        foreach (var (type, argument) in isFunction[false])
        {
            hasNews |= flow.Give(type, argument.Origin);
            if (!isCollection && method.Name != nameof(ReferenceEquals))
            {
                Escape(argument.Origin, Unconverted(argument.Value)?.Type);
            }
        }

        // A function's results may be its own next arguments, as in Aggregate.
        for (var again = isFunction[true].Any(); again;)
        {
            again = false;
            foreach (var (type, argument) in isFunction[true])
            {
                if (((INamedTypeSymbol)type).DelegateInvokeMethod is { } signature)
                {
                    var result = Invoke(argument.Origin, [.. signature.Parameters.Select(own => flow.Take(own.Type))], isSure: false);
                    again |= flow.Give(signature.ReturnType, result) && steps++ < MostSteps;
                }
            }
        }

        mayUseThreads |= StartsThreads(method);
        CallBack(method.Name == nameof(GetType) ? null : IfLocal(instance?.Type), mayFormat: method.Name == nameof(ToString));
        FollowComparisons(method, flow, arguments);
        if (hasNews && instance is not null && !OnlySearches(method))
        {
            Put(instance, instance.Type.Is(method.ContainingType) ? flow.Take(definition.ContainingType) : UnionOf(arguments));
        }

        pairs.ForEach(pair => pair.Argument.Returned = pair.Argument.Returned.Or(flow.Take(pair.Type)));
        var returned = flow.Take(method.MethodKind == MethodKind.Constructor ? definition.ContainingType : definition.ReturnType);
        return IsTreeCopy(method) ? CopyOf(returned) : returned;
    }

    private static IOperation? Unconverted(IOperation? value) =>
        value is IConversionOperation { OperatorMethod: null } conversion ? Unconverted(conversion.Operand) : value;

    private ITypeSymbol? IfLocal(ITypeSymbol? type) => type is not null && semantics.IsLocal(type) ? type : null;

    /// <summary>A value goes into a string.</summary>
    private Origin Print(Origin origin, IOperation value)
    {
        var type = Unconverted(value)?.Type;
        CallBack(type, mayFormat: true);
        if (TypeFlow.CanHoldNodes(type) && type is not null && (semantics.IsLocal(type) || origin.IsThisOrChild)
            && semantics.Compilation.ObjectType.GetMembers(nameof(ToString)) is [IMethodSymbol toString, ..])
        {
            site = frame.Method is null ? value.Syntax : site;
            Dispatch(toString, origin, Unconverted(value), []);
        }

        return Origin.None;
    }

    /// <param name="Value">Null if it is not written in the code.</param>
    private sealed record Argument(Origin Origin, IOperation? Value)
    {
        /// <summary>What the callee gives back through an <c>out</c> or <c>ref</c> parameter.</summary>
        public Origin Returned { get; set; } = Origin.None;
    }
}
