using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.Emitting.Extensions;
using AttributeGrammars.Generator.Reading.Results;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>What was read of a project, in the parts that are emitted, and cached, one by one.</summary>
/// <param name="ExtendedJson">The grammars whose JSON has productions of more than one assembly.</param>
internal sealed record ProjectSource(
    EquatableArray<GrammarSource> Grammars, EquatableArray<AspectSource> Aspects, EquatableArray<Grammar> ExtendedJson)
{
    public static ProjectSource Of(List<TypeReading> readings, EquatableArray<NodeType> imported, string assembly)
    {
        var grammars = TypeReading.GrammarsOf(readings, imported);
        var aspects =
            from reading in readings
            let aspect = reading.Aspect
            where aspect is not null && reading.Declarations.TakesParts
            let extended = grammars.FindAll(aspect.AddsTo)
            select new AspectSource(aspect, assembly, [.. extended], reading.Declarations.Usings, RuleSite.Of(extended, [reading]));
        return new([.. GrammarSource.Of(grammars, readings, assembly)], [.. aspects], [.. grammars.Where(JsonRegistration.IsNeeded)]);
    }
}
