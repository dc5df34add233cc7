namespace Oberon0;

/// <summary>Anything that declares names.</summary>
[Nonterminal]
public abstract partial record Declaring : Node;

[Production("[! 'CONST' < {! Constants ';'} >] [! 'TYPE' < {! Types ';'} >] [! 'VAR' < {! Variables ';'} >] {!! Procedures ';' !!}")]
public sealed partial record Declarations(
    IReadOnlyList<ConstantDeclaration> Constants,
    IReadOnlyList<TypeDeclaration> Types,
    IReadOnlyList<VariableGroup> Variables,
    IReadOnlyList<ProcedureDeclaration> Procedures) : Declaring;

[Production("Defined ^ '=' Constant")]
public sealed partial record ConstantDeclaration(Definition Defined, ConstantExpr Constant) : Declaring;

[Production("Defined ^ '=' ^ Written")]
public sealed partial record TypeDeclaration(Definition Defined, TypeExpr Written) : Declaring;

[Production("'PROCEDURE' Defined Formals ';' Block ^ End")]
public sealed partial record ProcedureDeclaration(Definition Defined, Formals Formals, Block Block, Ending End) : Declaring;

[Production("['(' < ~? {Groups / ';' ?} > ')']")]
public sealed partial record Formals(IReadOnlyList<ParameterGroup> Groups) : Declaring;

[Production("{[Groups] / ';' !}+")]
public sealed partial record Fields(IReadOnlyList<FieldGroup> Groups) : Declaring;

/// <summary>Variables, parameters or fields that share a type.</summary>
[Nonterminal]
public abstract partial record Group(IReadOnlyList<Definition> Names, TypeExpr Written, bool IsVar = false) : Declaring;

[Production("{Names / ','}+ ':' Written")]
public sealed partial record VariableGroup(IReadOnlyList<Definition> Names, TypeExpr Written) : Group(Names, Written);

[Production("{Names / ','}+ ':' Written")]
public sealed partial record FieldGroup(IReadOnlyList<Definition> Names, TypeExpr Written) : Group(Names, Written);

[Production("[IsVar] {Names / ','}+ ':' Written")]
public sealed partial record ParameterGroup([Token("VAR")] bool IsVar, IReadOnlyList<Definition> Names, TypeExpr Written)
    : Group(Names, Written, IsVar);

[Nonterminal]
public abstract partial record TypeExpr : Node;

[Production("Use")]
public sealed partial record NamedTypeExpr(Use Use) : TypeExpr;

[Production("'ARRAY' Length 'OF' Element")]
public sealed partial record ArrayTypeExpr(ConstantExpr Length, TypeExpr Element) : TypeExpr;

[Production("'RECORD' < ? Fields > ? 'END'")]
public sealed partial record RecordTypeExpr(Fields Fields) : TypeExpr;
