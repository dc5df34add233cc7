using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>The rules methods in one part of a type.</summary>
internal sealed record RulesPart(string TypeId, TypeShell Shell, PartScope Scope, EquatableArray<PlacedMethod> Methods);

/// <param name="Line">Where the method starts, from 1.</param>
internal sealed record PlacedMethod(MethodReading Method, SourcePath Path, int Line);

/// <summary>Where a part's rules methods are, so that they can be found again without binding the type's members.</summary>
/// <param name="Part">Its position among the type's parts.</param>
/// <param name="Methods">Their positions among its members.</param>
internal sealed record RulesOutline(int Part, EquatableArray<int> Methods, PartScope Scope);

/// <summary>The using directives around one part of a type: the file's, then those of each namespace declaration.</summary>
/// <param name="Defines">
/// The file's <c>#define</c> and <c>#undef</c> directives, which decide whether a conditional method is called.
/// </param>
internal sealed record PartScope(string FirstMethod, EquatableArray<string> Defines, EquatableArray<UsingLevel> Levels);

/// <param name="Namespace">Empty for the file itself.</param>
/// <param name="Unresolved">The directives that name something unknown.</param>
internal sealed record UsingLevel(string Namespace, EquatableArray<Import> Directives, EquatableArray<Import> Unresolved);

/// <summary>A using directive, or an extern alias, which must come before those.</summary>
internal sealed record Import(string Text, bool IsExternAlias = false);
