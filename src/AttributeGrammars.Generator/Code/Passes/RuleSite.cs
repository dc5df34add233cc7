using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Results;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>Where a rule's function is written.</summary>
internal sealed record RuleSite(string Type, string Function, string Path, int Line)
{
    /// <summary>None unless the grammar is traced, so that moving a rule doesn't make any other grammar's evaluator anew.</summary>
    public static EquatableArray<RuleSite> Of(IEnumerable<Grammar> grammars, IEnumerable<TypeReading> readings) =>
        !grammars.SelectMany(grammar => grammar.Types).Any(type => type.Options?.Trace == true) ? default :
        [
            .. from type in readings
               from part in type.Parts
               from placed in part.Methods
               from function in placed.Method.Functions
               select new RuleSite(type.Model.Id, function.Name, placed.Path.Mapped, placed.Line + function.OnDemand.Body.Line),
        ];
}
