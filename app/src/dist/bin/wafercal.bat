@echo off
rem Starts WaferCal with the Java of JAVA_HOME, or else with that on the path. JAVA_OPTS goes to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "OPTIONS=-XX:MaxRAMPercentage=50"
rem These commands end before the optimising compiler repays its cost.
for %%C in (solve convert export compare demo) do if "%~1"=="%%C" set "OPTIONS=%OPTIONS% -XX:TieredStopAtLevel=1"
"%JAVA%" %OPTIONS% %JAVA_OPTS% -jar "%~dp0..\wafercal.jar" %*
if %ERRORLEVEL% neq 9009 exit /b %ERRORLEVEL%
echo Error: WaferCal needs Java 17 or later. Install it, or set JAVA_HOME to it. 1>&2
exit /b 1
