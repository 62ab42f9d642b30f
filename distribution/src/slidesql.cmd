@echo off
rem Runs SlideSQL from an unpacked archive.
rem Delayed expansion would eat the exclamation marks in SQL.
setlocal EnableExtensions DisableDelayedExpansion
call :find_jar

rem Paths may hold brackets, which would end a block, so the script jumps instead.
if defined JAVA_HOME goto from_home
for %%J in (java.exe) do set "SLIDESQL_JAVA=%%~$PATH:J"
goto check_java

:from_home
set "SLIDESQL_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check_java
if exist "%SLIDESQL_JAVA%" goto run
>&2 echo slidesql: Java 17 or later is needed, in JAVA_HOME or else on the path.
exit /b 1

:run
rem The JVM's own messages would otherwise go to standard output.
set "SLIDESQL_FLAGS=-Xlog:disable -Xlog:all=warning:stderr -XX:-UsePerfData"
rem Higher thresholds keep the optimising compiler for the code that runs on every row.
set "SLIDESQL_FLAGS=%SLIDESQL_FLAGS% -XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=4000"
set "SLIDESQL_FLAGS=%SLIDESQL_FLAGS% -XX:Tier4CompileThreshold=90000 -XX:Tier4BackEdgeThreshold=120000"
rem From Java 24 on, each run would otherwise warn of the protobuf library's use of Unsafe.
set "SLIDESQL_FLAGS=%SLIDESQL_FLAGS% -Dsun.misc.unsafe.memory.access=allow"

rem This collector starts fastest and costs the least for each row. Two would be an error,
rem so it is left out if a given option ends in GC.
set SLIDESQL_GIVEN=%JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% end
set "SLIDESQL_GIVEN=%SLIDESQL_GIVEN:"=%"
if "%SLIDESQL_GIVEN:GC =%"=="%SLIDESQL_GIVEN%" set "SLIDESQL_FLAGS=%SLIDESQL_FLAGS% -XX:+UseSerialGC"

"%SLIDESQL_JAVA%" %SLIDESQL_FLAGS% %JAVA_OPTS% -jar "%SLIDESQL_JAR%" %*
exit /b %ERRORLEVEL%

rem Outside a call, a script that was found on the path by a quoted name gets its own folder wrong.
:find_jar
set "SLIDESQL_JAR=%~dp0..\lib\slidesql.jar"
exit /b
