Textbook.DeskCalculator.Example.Run();
Textbook.Declarations.Example.Run();
Textbook.SyntaxTrees.Example.Run();
Textbook.Repmin.Example.Run();
Textbook.Desugaring.Example.Run();
Textbook.ConstantFolding.Example.Run();
