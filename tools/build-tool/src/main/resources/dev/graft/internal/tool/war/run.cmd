@echo off
rem Starts the application. JAVA_HOME chooses the JVM, and JAVA_OPTS gives it options.
rem "run --train" makes the class-data archive for that JVM.
setlocal
cd /d "%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "ARCHIVE="
if "%~1"=="" if exist archive\options set "ARCHIVE=@archive\options"
if defined ARCHIVE if defined JAVA_HOME fc /b "%JAVA_HOME%\release" archive\release >nul 2>&1 || set "ARCHIVE="
"%JAVA%" %ARCHIVE% %JAVA_OPTS% -jar app.jar %*
exit /b %ERRORLEVEL%
