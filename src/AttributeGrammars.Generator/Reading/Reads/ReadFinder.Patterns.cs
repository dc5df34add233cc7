using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace AttributeGrammars.Generator.Reading.Reads;

// Patterns, deconstruction and loops: the ways to take a value apart.
internal sealed partial class ReadFinder
{
    public static DeconstructionInfo DeconstructionOf(IOperation operation) => (operation, operation.Syntax) switch
    {
        (IDeconstructionAssignmentOperation, AssignmentExpressionSyntax syntax) => operation.SemanticModel.GetDeconstructionInfo(syntax),
        (IForEachLoopOperation, ForEachVariableStatementSyntax loop) => operation.SemanticModel.GetDeconstructionInfo(loop),
        _ => default,
    };

    private void Loop(IForEachLoopOperation loop)
    {
        var collection = ImplicitCalls.CollectionOf(loop);
        var origin = Visit(collection);
        CallBack(IfLocal(collection.Type), mayFormat: false);
        Assign(loop.LoopControlVariable, TypeFlow.Elements(origin, collection.Type), DeconstructionOf(loop));
        Maybe(loop.Body);
    }

    private void Assign(IOperation target, Origin value, DeconstructionInfo deconstruction)
    {
        if (deconstruction.Conversion?.MethodSymbol is { } conversion)
        {
            Guess(() => Call(conversion, Origin.None, null, [new(value, null)], target));
        }

        if (((target as IDeclarationExpressionOperation)?.Expression ?? target) is ITupleOperation tuple)
        {
            var parts = Deconstruct(deconstruction.Method, value, tuple.Elements.Length, target);
            for (var i = 0; i < parts.Count; i++)
            {
                Assign(tuple.Elements[i], parts[i], deconstruction.Nested.ElementAtOrDefault(i));
            }
        }
        else if (target is IPropertyReferenceOperation { Property.SetMethod: { } setter } property)
        {
            NoteSharing(value, setter.ContainingType);
            Call(setter, Visit(property.Instance), property.Instance, [.. Arguments(property.Arguments), new(value, null)], property);
        }
        else
        {
            // A property or an indexer that returns a reference is read to be assigned.
            var isRead = target is IPropertyReferenceOperation or IInvocationOperation or IImplicitIndexerReferenceOperation;
            _ = isRead ? Visit(target) : VisitChildren(target);
            Put(target, value);
        }
    }

    private List<Origin> Deconstruct(IRecursivePatternOperation pattern, Origin value) =>
        Deconstruct(pattern.DeconstructSymbol as IMethodSymbol, value, pattern.DeconstructionSubpatterns.Length, pattern);

    private List<Origin> Deconstruct(IMethodSymbol? method, Origin value, int count, IOperation at)
    {
        if (method is null)
        {
            return [.. Enumerable.Range(0, count).Select(i => value.Part(i, count))];
        }

        if (method.IsImplicitlyDeclared && semantics.IsLocal(method))
        {
            return [.. method.Parameters.Select(parameter => PositionalMember(parameter, value))];
        }

        method = method.ReducedFrom ?? method;
        List<Argument> parts = [.. Enumerable.Range(0, count).Select(_ => new Argument(Origin.None, null))];
        Call(method, method.IsStatic ? Origin.None : value, null, method.IsStatic ? [new(value, null), .. parts] : parts, at);
        return parts.ConvertAll(part => part.Returned);
    }

    /// <summary>What the <c>Deconstruct</c> that the compiler writes for a record gives for a parameter.</summary>
    private Origin PositionalMember(IParameterSymbol parameter, Origin record) =>
        parameter.ContainingType.MembersInLineage(parameter.Name).FirstOrDefault() switch
        {
            IPropertySymbol property => Property(property, record, null),
            IFieldSymbol field => Field(field, record),
            _ => Origin.Unknown,
        };

    private Origin Switch(ISwitchExpressionOperation choice)
    {
        var value = Visit(choice.Value);
        return Maybe(() => Origin.Union(choice.Arms.Select(arm => Match(arm.Pattern, value).Or(Visit(arm.Guard)).Or(Visit(arm.Value)))));
    }

    private void Switch(ISwitchOperation choice)
    {
        var value = Visit(choice.Value);
        Origin VisitPart(IOperation part) =>
            part is IPatternCaseClauseOperation clause ? Match(clause.Pattern, value).Or(Visit(clause.Guard)) : Visit(part);

        Maybe(() => Origin.Union(choice.Cases.SelectMany(section => section.ChildOperations).Select(VisitPart)));
    }

    private Origin Match(IPatternOperation? pattern, Origin value) => Maybe(() =>
    {
        var declared = pattern switch
        {
            IDeclarationPatternOperation declaration => declaration.DeclaredSymbol,
            IRecursivePatternOperation recursive => recursive.DeclaredSymbol,
            IListPatternOperation list => list.DeclaredSymbol,
            _ => null,
        };
        if (declared is not null)
        {
            Store(declared, value);
        }

        if (pattern is not null)
        {
            FollowImplicitCalls(pattern, value);
        }

        foreach (var (inner, part) in Subpatterns(pattern, value))
        {
            Match(inner, part);
        }

        return Origin.None;
    });

    private IEnumerable<(IPatternOperation Pattern, Origin Value)> Subpatterns(IPatternOperation? pattern, Origin value) => pattern switch
    {
        IRecursivePatternOperation recursive =>
        [
            .. recursive.DeconstructionSubpatterns.Zip(Deconstruct(recursive, value), (inner, part) => (inner, part)),
            .. recursive.PropertySubpatterns.Select(property => (property.Pattern, property.Member switch
            {
                IPropertyReferenceOperation reference => Property(reference.Property, value, reference),
                IFieldReferenceOperation reference => Field(reference.Field, value),
                var unresolved => Opaque(unresolved),
            })),
        ],
        IListPatternOperation list => list.Patterns.Select(inner => (inner, TypeFlow.Elements(value, list.NarrowedType))),
        _ => pattern?.ChildOperations.OfType<IPatternOperation>().Select(inner => (inner, value)) ?? [],
    };
}
