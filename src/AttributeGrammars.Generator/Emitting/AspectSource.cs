using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Code.Passes;
using AttributeGrammars.Generator.Emitting.Extensions;
using AttributeGrammars.Generator.Reading.Caching;
using AttributeGrammars.Generator.Reading.Results;

namespace AttributeGrammars.Generator.Emitting;

/// <summary>All that an aspect's evaluator is made from. The text of its rules is no part of it.</summary>
/// <param name="Grammars">Those that it adds to.</param>
internal sealed record AspectSource(
    Aspect Aspect, string Assembly, EquatableArray<Grammar> Grammars, EquatableArray<Import> Usings, EquatableArray<RuleSite> Sites)
{
    public Evaluator Emit(CancellationToken cancellation)
    {
        var emitter = new AspectEmitter(Aspect);
        try
        {
            var known = KnownGrammars.Check(Aspect, Grammars, cancellation);
            var mismatch = ContractEmitter.MismatchField(Assembly, Grammars.SelectMany(grammar => grammar.Imports));
            var file = known.Plan is { } plan ? emitter.Emit(plan, mismatch, Sites) : emitter.EmitThrowing(known.Defect!);
            return new([file.With(Usings)], []);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var failure = InternalErrors.Of(exception, Aspect.Id, $"making the evaluator of {Aspect.Name}");
            return new([emitter.EmitThrowing(failure.Message).With(Usings)], []) { Failures = [failure] };
        }
    }
}
